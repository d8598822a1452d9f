/** Plans which tests share a scope, and has Jupiter run them there. */
@NullMarked
package io.deepmock.junit.internal.execution;

import org.jspecify.annotations.NullMarked;
