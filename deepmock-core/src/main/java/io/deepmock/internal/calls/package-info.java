/** The log of recorded calls, its views and their assertions. */
@NullMarked
package io.deepmock.internal.calls;

import org.jspecify.annotations.NullMarked;
