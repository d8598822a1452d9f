package io.deepmock.internal.tools;

/** Finds AspectJ's load-time weaver. That may search every jar, so it is done only when asked. */
final class AspectJAgent {
  static final boolean IS_RUNNING = isRunning();

  private AspectJAgent() {}

  private static boolean isRunning() {
    try {
      return Class.forName(
                  "org.aspectj.weaver.loadtime.Agent", true, ClassLoader.getSystemClassLoader())
              .getMethod("getInstrumentation")
              .invoke(null)
          != null;
    } catch (ReflectiveOperationException absentOrNotStarted) {
      return false;
    }
  }
}
