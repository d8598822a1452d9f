package io.deepmock.junit.internal.execution;

import org.jspecify.annotations.Nullable;

/**
 * Gives a thread the context loader of the scope that its task belongs to. A thread of Jupiter's
 * pool may take up any task, even while it waits for one of another scope.
 */
final class ContextLoaders {
  private final @Nullable ClassLoader plain = Thread.currentThread().getContextClassLoader();

  // Not static, since a test may start an execution of its own.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable ClassLoader> current = new ThreadLocal<>();

  /**
   * Moves this thread to a scope, or out of all with null, until the result is run. A thread that
   * is there already keeps any loader that a test or an extension gave it.
   */
  Runnable enter(@Nullable ClassLoader scope) {
    ClassLoader earlierScope = current.get();
    if (earlierScope == scope) {
      return () -> {};
    }
    Thread thread = Thread.currentThread();
    ClassLoader earlier = thread.getContextClassLoader();
    current.set(scope);
    thread.setContextClassLoader(scope == null ? plain : scope);
    return () -> {
      current.set(earlierScope);
      thread.setContextClassLoader(earlier);
    };
  }
}
