/** The public API. Start at {@link io.deepmock.MockScope}. */
@NullMarked
package io.deepmock;

import org.jspecify.annotations.NullMarked;
