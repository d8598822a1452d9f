/** Turns targets into patterns, and tests calls against them. */
@NullMarked
package io.deepmock.internal.match;

import org.jspecify.annotations.NullMarked;
