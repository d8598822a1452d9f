package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.ArrayList;
import java.util.List;

/** Detaches the threads that were started in a scope, and names those that still run its code. */
final class ScopeThreads {
  private static final long GRACE_MILLIS = 20;

  private ScopeThreads() {}

  static void release(ScopeLoader loader, List<String> problems) {
    ThreadGroup group = Jdk.rootThreadGroup();
    Thread[] threads = new Thread[2 * group.activeCount() + 16];
    int count = group.enumerate(threads);
    List<Thread> left = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Thread thread = threads[i];
      // A new thread inherits the context loader, even in a pool that is older than the scope.
      if (thread.getContextClassLoader() == loader) {
        thread.setContextClassLoader(loader.getParent());
        if (thread == Thread.currentThread()) {
          continue;
        }
        if (!runsScopeCode(thread, loader)) {
          left.add(thread);
        } else if (!ends(thread) && runsScopeCode(thread, loader)) {
          problems.add("the running thread \"" + thread.getName() + "\"");
        }
      }
    }
    ThreadPile.OF_JVM.add(left).ifPresent(System.err::println);
  }

  private static boolean runsScopeCode(Thread thread, ScopeLoader loader) {
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (loader.blueprint().isIsolated(frame.getClassName())) {
        return true;
      }
    }
    return false;
  }

  /** Gives a thread that is about to end a moment to do so. */
  static boolean ends(Thread thread) {
    try {
      thread.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
