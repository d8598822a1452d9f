/** Mock scopes for JUnit 4: see {@link io.deepmock.junit4.IsolatedRunner}. */
@NullMarked
package io.deepmock.junit4;

import org.jspecify.annotations.NullMarked;
