/** What each static initializer used, which state is stale, and reloading. */
@NullMarked
package io.deepmock.internal.state;

import org.jspecify.annotations.NullMarked;
