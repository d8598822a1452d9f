/** Mock scopes for JUnit Jupiter: see {@link io.deepmock.junit.IsolatedMocks}. */
@NullMarked
package io.deepmock.junit;

import org.jspecify.annotations.NullMarked;
