/** Undoes, at close, what a scope's code left in the JVM. */
@NullMarked
package io.deepmock.internal.cleanup;

import org.jspecify.annotations.NullMarked;
