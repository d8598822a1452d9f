/** The reflection behind {@code Whitebox}. It needs neither Mockito nor a scope. */
@NullMarked
package io.deepmock.powermock.internal.reflect;

import org.jspecify.annotations.NullMarked;
