package io.deepmock.internal.hook;

import org.jspecify.annotations.Nullable;

/** Lets a test framework step in where it calls a class that it has made itself. */
public interface EntryGuard {
  /** A constructor or the static initializer begins, or returns. */
  void building(boolean begins);

  /** Whether a public {@code void} method runs. */
  boolean admits(Object self, @Nullable Object[] args);
}
