/** Calls Jupiter's own engine, on every supported version of JUnit. */
@NullMarked
package io.deepmock.junit.internal.jupiter;

import org.jspecify.annotations.NullMarked;
