package io.deepmock;

import org.jspecify.annotations.Nullable;

/**
 * A lambda or method reference that names a method, constructor or static field, such as {@code ()
 * -> Database.fetchUser(any())}. Its arguments are evaluated; the member and its class's static
 * initializer are not run.
 */
@FunctionalInterface
public interface Target<T extends @Nullable Object> extends VoidTarget {

  /** Names the member. Only deepmock calls this. */
  T get() throws Throwable;

  // Extending VoidTarget is what lets javac choose an overload for patch(LocalDate::now).
  @Override
  default void run() throws Throwable {
    get();
  }
}
