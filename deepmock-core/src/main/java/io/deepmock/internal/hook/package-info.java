/** What rewritten code calls at run time. */
@NullMarked
package io.deepmock.internal.hook;

import org.jspecify.annotations.NullMarked;
