/** The tools and libraries that need a say when a scope loads classes, a small class for each. */
@NullMarked
package io.deepmock.internal.neighbours;

import org.jspecify.annotations.NullMarked;
