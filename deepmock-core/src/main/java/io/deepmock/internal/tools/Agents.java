package io.deepmock.internal.tools;

import io.deepmock.internal.classpath.ClassSource;
import org.jspecify.annotations.Nullable;

/** All that the scope's loader has to know about the agents in this JVM. */
public final class Agents {
  private Agents() {}

  /** A loader whose classes get their hooks after every agent has changed them. */
  public interface LateHooks {
    /** Null for a class that needs none. */
    byte @Nullable [] addHooks(String className, byte[] bytes);
  }

  /** Whether loaders must define the original bytes, and wait to be asked for {@link LateHooks}. */
  public static boolean needLateHooks() {
    if (PitAgent.IS_RUNNING) {
      PitAgent.join();
    }
    return PitAgent.IS_RUNNING;
  }

  /**
   * The class that scope loaders should have: this one, or a subclass that an agent leaves alone.
   */
  public static <T extends ClassLoader> Class<? extends T> loaderClass(
      Class<T> loader, Class<?> parameter) {
    return JaCoCoAgent.needsSkippedLoader()
        ? RenamedLoader.subclassOf(loader, parameter, JaCoCoAgent.SKIPPED_LOADER)
        : loader;
  }

  /** Whether isolated classes must do without a code location, for an agent to leave them alone. */
  public static boolean needNoLocation() {
    return JaCoCoAgent.needsNoLocation();
  }

  /**
   * Whether a second thread may define a scope's classes. Under PIT their hooks are not known
   * beforehand. AspectJ's weaver locks the whole loader, so two threads could deadlock.
   */
  public static boolean allowPreloading() {
    return !PitAgent.IS_RUNNING && !AspectJAgent.IS_RUNNING;
  }

  /** The class with what agents must add before our hooks. */
  public static byte[] instrument(ClassSource source, ClassLoader outside) {
    return IntelliJAgent.instrument(source.name, JaCoCoAgent.instrument(source, outside), outside);
  }

  /**
   * Tells agents which class this thread is about to define with its hooks; null when that is over.
   */
  public static void setDefining(@Nullable String className) {
    IntelliJAgent.setDefining(className);
  }
}
