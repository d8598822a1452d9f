package io.deepmock;

import org.jspecify.annotations.Nullable;

/** Computes what a patched call returns or throws. */
@FunctionalInterface
public interface Answer<T extends @Nullable Object> {

  /** Runs on the caller's thread. The result for a {@code void} method is ignored. */
  T answer(Call call) throws Throwable;
}
