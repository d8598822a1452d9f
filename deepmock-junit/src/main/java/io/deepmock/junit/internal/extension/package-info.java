/** The Jupiter extensions behind {@code @IsolatedMocks}. */
@NullMarked
package io.deepmock.junit.internal.extension;

import org.jspecify.annotations.NullMarked;
