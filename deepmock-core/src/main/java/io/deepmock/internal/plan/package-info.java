/** Reads from class files what a test can patch, and so which hooks its scope needs. */
@NullMarked
package io.deepmock.internal.plan;

import org.jspecify.annotations.NullMarked;
