package io.deepmock.internal.tools;

import io.deepmock.internal.classpath.RawFields;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the reports of IntelliJ's coverage agent exact; Kover uses it too. It would count our hooks
 * as branches. So we have it add its probes first, and then exclude the class while a scope defines
 * it. This uses the agent's internals, by reflection.
 */
public final class IntelliJAgent {
  private static final String PACKAGE = "com.intellij.rt.coverage.instrumentation.";
  private static final ThreadLocal<@Nullable String> DEFINING = new ThreadLocal<>();
  private static final @Nullable IntelliJAgent AGENT = connect();

  private final Object real;
  private final Object transformer;
  private final Method transform;

  /**
   * The agent counts a class's branches again each time that it sees the class. So we use a copy of
   * its transformer, which writes the same probes but keeps its counts apart.
   */
  private IntelliJAgent(Object real) throws ReflectiveOperationException {
    this.real = real;
    Field data = real.getClass().getDeclaredField("myProjectData");
    Field context = real.getClass().getDeclaredField("myProjectContext");
    context.setAccessible(true);
    transformer =
        real.getClass()
            .getConstructor(data.getType(), context.getType())
            .newInstance(data.getType().getConstructor().newInstance(), context.get(real));
    transform =
        transformer
            .getClass()
            .getMethod(
                "transform",
                ClassLoader.class,
                String.class,
                Class.class,
                ProtectionDomain.class,
                byte[].class);
    Object options = context.getType().getMethod("getOptions").invoke(context.get(real));
    Field excluded = options.getClass().getField("excludePatterns");
    excluded.setAccessible(true);
    RawFields.set(excluded, options, new Exclusions((List<?>) excluded.get(options)));
  }

  /**
   * The user's patterns, and on a thread that is defining an isolated class, one for that class.
   */
  private static final class Exclusions extends AbstractList<Object> {
    private final List<?> own;

    Exclusions(List<?> own) {
      this.own = own;
    }

    @Override
    public Object get(int index) {
      return index < own.size()
          ? own.get(index)
          : Pattern.compile(Objects.requireNonNull(DEFINING.get()), Pattern.LITERAL);
    }

    @Override
    public int size() {
      return own.size() + (DEFINING.get() == null ? 0 : 1);
    }
  }

  public static void setDefining(@Nullable String className) {
    if (AGENT != null) {
      DEFINING.set(className);
    }
  }

  private static @Nullable IntelliJAgent connect() {
    try {
      // The agent is on the boot class path, so asking for it searches none of the user's jars.
      if (!Class.forName(PACKAGE + "Instrumentator", true, null)
          .getField("ourIsInitialized")
          .getBoolean(null)) {
        return null;
      }
    } catch (ReflectiveOperationException absent) {
      return null;
    }
    try {
      return new IntelliJAgent(findTransformer());
    } catch (ReflectiveOperationException | RuntimeException e) {
      System.getLogger("io.deepmock")
          .log(
              System.Logger.Level.WARNING,
              "deepmock cannot reach this version of IntelliJ's coverage agent, so its hooks will count as branches. Choose the JaCoCo runner in the coverage settings, or useJacoco() in Kover. Cause: "
                  + e);
      return null;
    }
  }

  /** Only the agent's shutdown hook refers to its transformer. */
  private static Object findTransformer() throws ReflectiveOperationException {
    Map<?, ?> hooks =
        (Map<?, ?>)
            Objects.requireNonNull(
                RawFields.get(
                    Class.forName("java.lang.ApplicationShutdownHooks").getDeclaredField("hooks"),
                    null));
    for (Object hook : hooks.keySet().toArray()) {
      Object task = taskOf(hook);
      if (task != null && task.getClass().getName().startsWith(PACKAGE + "Instrumentator")) {
        Field transformer = task.getClass().getDeclaredField("val$transformer");
        transformer.setAccessible(true);
        return transformer.get(task);
      }
    }
    throw new NoSuchFieldException("the agent's transformer");
  }

  private static @Nullable Object taskOf(Object thread) throws ReflectiveOperationException {
    if (Runtime.version().feature() < 19) {
      return RawFields.get(Thread.class.getDeclaredField("target"), thread);
    }
    Object holder = RawFields.get(Thread.class.getDeclaredField("holder"), thread);
    return holder == null
        ? null
        : RawFields.get(holder.getClass().getDeclaredField("task"), holder);
  }

  public static byte[] instrument(String name, byte[] bytes, ClassLoader outside) {
    if (AGENT == null) {
      return bytes;
    }
    // A class is rewritten on the way to being defined, and must not be excluded yet.
    String defining = DEFINING.get();
    DEFINING.remove();
    try {
      return AGENT.measure(name, bytes, outside);
    } finally {
      DEFINING.set(defining);
    }
  }

  private byte[] measure(String name, byte[] bytes, ClassLoader outside) {
    Object chosen = transformer;
    try {
      // The real class tells the agent, once, what there is to count. It is not initialized.
      Class.forName(name, false, outside);
    } catch (ClassNotFoundException | LinkageError onlyInScopes) {
      chosen = real;
    }
    try {
      Object measured =
          transform.invoke(chosen, outside, name.replace('.', '/'), null, null, bytes);
      return measured == null ? bytes : (byte[]) measured;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("IntelliJ's coverage agent failed on " + name, e);
    }
  }
}
