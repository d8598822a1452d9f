package io.deepmock.internal.tools;

import io.deepmock.internal.classpath.ClassSource;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JaCoCo's reports exact. JaCoCo knows a class by a checksum of its bytes, so its probes must
 * go in before our hooks, and its agent must then leave the result alone. This uses the agent's
 * internals, by reflection.
 */
public final class JaCoCoAgent {
  /** The one loader class that the agent skips by default. */
  public static final String SKIPPED_LOADER = "sun.reflect.DelegatingClassLoader";

  private static final @Nullable JaCoCoAgent AGENT = connect();

  private final Object transformer;
  private final Method transform;
  private final boolean skipsByLoader;

  private JaCoCoAgent(Object agent) throws ReflectiveOperationException {
    Field optionsField = agent.getClass().getDeclaredField("options");
    optionsField.setAccessible(true);
    Object options = optionsField.get(agent);
    Object runtime =
        internal(agent, "core.runtime.InjectedClassRuntime")
            .getConstructor(Class.class, String.class)
            .newInstance(Object.class, "$JaCoCo");
    Class<?> logger = internal(agent, "IExceptionLogger");
    Class<?> transformerClass = internal(agent, "CoverageTransformer");
    transformer =
        transformerClass
            .getConstructor(internal(agent, "core.runtime.IRuntime"), options.getClass(), logger)
            .newInstance(runtime, options, logger.getField("SYSTEM_ERR").get(null));
    transform =
        transformerClass.getMethod(
            "transform",
            ClassLoader.class,
            String.class,
            Class.class,
            ProtectionDomain.class,
            byte[].class);
    Class<?> matcher = internal(agent, "core.runtime.WildcardMatcher");
    Object skipped =
        matcher
            .getConstructor(String.class)
            .newInstance(options.getClass().getMethod("getExclClassloader").invoke(options));
    // AspectJ's weaver skips a loader of that name too.
    skipsByLoader =
        (Boolean) matcher.getMethod("matches", String.class).invoke(skipped, SKIPPED_LOADER)
            && !AspectJAgent.IS_RUNNING;
  }

  private static Class<?> internal(Object agent, String name) throws ClassNotFoundException {
    return Class.forName(
        agent.getClass().getPackageName() + "." + name, true, agent.getClass().getClassLoader());
  }

  private static @Nullable JaCoCoAgent connect() {
    // The agent injects this class; asking for it searches no jar.
    if (Class.forName(Object.class.getModule(), "java.lang.$JaCoCo") == null) {
      return null;
    }
    try {
      Class<?> entry =
          Class.forName("org.jacoco.agent.rt.RT", true, ClassLoader.getSystemClassLoader());
      return new JaCoCoAgent(entry.getMethod("getAgent").invoke(null));
    } catch (ReflectiveOperationException | RuntimeException e) {
      System.getLogger("io.deepmock")
          .log(
              System.Logger.Level.WARNING,
              "deepmock cannot reach this version of JaCoCo's agent, so code that runs only inside scopes will show as not covered."
                  + " Use JaCoCo 0.8.16, or offline instrumentation. Cause: "
                  + e);
      return null;
    }
  }

  /** Whether scope loaders should be named {@link #SKIPPED_LOADER}. */
  public static boolean needsSkippedLoader() {
    return AGENT != null && AGENT.skipsByLoader;
  }

  /** Whether classes must do without a code location, the only other thing that the agent skips. */
  public static boolean needsNoLocation() {
    return AGENT != null && !AGENT.skipsByLoader;
  }

  public static byte[] instrument(ClassSource source, ClassLoader outside) {
    ClassSource.Content content = source.content();
    if (AGENT == null) {
      return content.bytes();
    }
    try {
      Object measured =
          AGENT.transform.invoke(
              AGENT.transformer,
              outside,
              source.name.replace('.', '/'),
              null,
              content.domain(),
              content.bytes());
      return measured == null ? content.bytes() : (byte[]) measured;
    } catch (ReflectiveOperationException e) {
      // JaCoCo has logged why; outside a scope, too, the class then runs unmeasured.
      return content.bytes();
    }
  }
}
