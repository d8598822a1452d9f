/** The tests as the Launcher sees them: mirrors of what Jupiter found, and their ids. */
@NullMarked
package io.deepmock.junit.internal.descriptor;

import org.jspecify.annotations.NullMarked;
