package io.deepmock.internal.neighbours;

import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * PIT changes a class as it is defined, and puts a mutant in the place of whatever it is given. So
 * under PIT a scope defines the original bytes, and adds its hooks in a transformer that runs after
 * PIT's own.
 */
final class Pit implements Neighbour {
  static final boolean IS_RUNNING =
      System.getProperty("sun.java.command", "").startsWith("org.pitest.");

  private static boolean joined;

  private final ScopeLoader loader;
  private final Set<String> hooked = ConcurrentHashMap.newKeySet();
  private final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  Pit(ScopeLoader loader) {
    this.loader = loader;
    join();
  }

  private static synchronized void join() {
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

  @Override
  public Class<?> define(Definition definition, Function<Definition, Class<?>> next) {
    ClassModel model = definition.model();
    try {
      Class<?> defined = next.apply(new Definition(model, model.bytes(), definition.domain()));
      if (!hooked.contains(model.name)) {
        throw Misuse.of(
            model.name + " has no hooks, since another agent loaded it while changing a class.",
            "Run PIT without that agent.");
      }
      return defined;
    } catch (ClassFormatError e) {
      throw Traces.rethrow(failures.getOrDefault(model.name, e));
    }
  }

  private byte @Nullable [] addHooks(String className, byte[] bytes) {
    ClassModel model = loader.blueprint().isolated(className);
    if (model == null) {
      return null;
    }
    try {
      hooked.add(className);
      return loader.classes().withHooks(model, bytes);
    } catch (RuntimeException | LinkageError e) {
      // The JVM ignores what a transformer throws, but it rejects a class file like this one.
      failures.put(className, e);
      return new byte[1];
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
      return name != null && loader instanceof ScopeLoader scope
          ? scope.neighbour(Pit.class).addHooks(name.replace('/', '.'), bytes)
          : null;
    }
  }
}
