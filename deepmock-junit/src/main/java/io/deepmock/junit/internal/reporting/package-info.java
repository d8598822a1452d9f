/** Tells the Launcher what happened, once for each test and class. */
@NullMarked
package io.deepmock.junit.internal.reporting;

import org.jspecify.annotations.NullMarked;
