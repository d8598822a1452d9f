package io.deepmock.internal.spi;

import org.jspecify.annotations.Nullable;

/** A call whose answer may suspend. */
public interface Suspendable {
  /** Null unless the member is a suspending function of Kotlin's. */
  @Nullable Object continuation();
}
