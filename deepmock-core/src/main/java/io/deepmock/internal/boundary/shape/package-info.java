/** How to take each kind of object apart, and make its twin on the other side. */
@NullMarked
package io.deepmock.internal.boundary.shape;

import org.jspecify.annotations.NullMarked;
