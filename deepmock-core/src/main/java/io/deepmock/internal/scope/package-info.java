/** Puts the parts together as a {@link io.deepmock.MockScope}. */
@NullMarked
package io.deepmock.internal.scope;

import org.jspecify.annotations.NullMarked;
