package io.deepmock;

import org.jspecify.annotations.Nullable;

/**
 * A scope that spans several bodies. Patches, static state and the objects that crossed its
 * boundary last from one to the next.
 */
public interface OpenScope extends AutoCloseable {

  /** Runs a body in this scope. What it throws reaches the caller as it is. */
  void run(MockScope.Body body);

  /** Runs a body in this scope and returns its value. */
  <T extends @Nullable Object> T call(MockScope.Computation<T> body);

  /** Discards the scope; a strict one is checked first. A second call does nothing. */
  @Override
  void close();
}
