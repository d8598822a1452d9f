package io.deepmock.internal.tools;

import io.deepmock.internal.message.Misuse;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * PIT changes a class as it is defined, and puts a mutant in the place of whatever it is given. So
 * under PIT a scope defines the original bytes, and adds its hooks in a transformer that runs after
 * PIT's own.
 */
final class PitAgent {
  static final boolean IS_RUNNING =
      System.getProperty("sun.java.command", "").startsWith("org.pitest.");

  private static boolean joined;

  private PitAgent() {}

  static synchronized void join() {
    if (!joined) {
      try {
        Class.forName("org.pitest.boot.HotSwapAgent", true, ClassLoader.getSystemClassLoader())
            .getMethod("addTransformer", ClassFileTransformer.class)
            .invoke(null, new Last());
      } catch (ReflectiveOperationException e) {
        throw Misuse.of(
            "deepmock cannot reach this version of PIT's agent, so a mutated class would lose its hooks.",
            "Use PIT 1.30, or leave these tests out with its excludedTestClasses setting.",
            e);
      }
      joined = true;
    }
  }

  private static final class Last implements ClassFileTransformer {
    @Override
    public byte @Nullable [] transform(
        @Nullable ClassLoader loader,
        @Nullable String name,
        @Nullable Class<?> redefined,
        @Nullable ProtectionDomain domain,
        byte[] bytes) {
      return name != null && loader instanceof Agents.LateHooks scope
          ? scope.addHooks(name.replace('/', '.'), bytes)
          : null;
    }
  }
}
