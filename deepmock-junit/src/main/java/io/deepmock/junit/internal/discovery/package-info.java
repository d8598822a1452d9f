/** Decides which classes the engine takes from Jupiter, and which tests it refuses. */
@NullMarked
package io.deepmock.junit.internal.discovery;

import org.jspecify.annotations.NullMarked;
