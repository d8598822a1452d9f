package io.deepmock.internal.tools;

import io.deepmock.internal.classpath.ClassSource;
import io.deepmock.internal.message.Misuse;

/** All that the scope's loader has to know about the agents in this JVM. */
public final class Agents {
  private Agents() {}

  /** Refuses a scope under a tool that would make its results wrong. */
  public static void checkScopesCanRun() {
    // PIT puts a mutant's bytes in place of ours. Its patches would do nothing, and count as a
    // kill.
    if (System.getProperty("sun.java.command", "").startsWith("org.pitest.")) {
      throw Misuse.of(
          "A scope cannot run under PIT: a mutated class loses its hooks, so the mutation score would be wrong.",
          "Leave these tests out of PIT, with its excludedTestClasses or skipFailingTests setting.");
    }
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

  /** The class with what agents must add before our hooks. */
  public static byte[] instrument(ClassSource source, ClassLoader outside) {
    return JaCoCoAgent.instrument(source, outside);
  }
}
