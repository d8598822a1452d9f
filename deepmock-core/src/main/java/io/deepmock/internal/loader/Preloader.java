package io.deepmock.internal.loader;

import io.deepmock.internal.classpath.ClassRoot;
import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.tools.Agents;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Defines the classes of one scope's {@link Forecast} on another core, while the test runs. It
 * initializes none, so it runs none of their code. Nor does it link them: the test's thread would
 * wait for it, which takes longer than doing that work itself.
 */
public final class Preloader {
  /**
   * With Javassist, Byte Buddy or {@code Lookup.defineClass}, a test can put other bytes under a
   * class's name, if that is not yet defined.
   */
  private static final List<String> INJECTORS =
      List.of("javassist/CtClass", "ClassLoadingStrategy", "([B)Ljava/lang/Class;");

  private final ScopeLoader loader;
  private final String testClass;
  private final Forecast forecast;
  private final Set<String> expected;
  private final Queue<String> others = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  /** {@code test} may be the class of a lambda. */
  Preloader(ScopeLoader loader, Class<?> test) {
    this.loader = loader;
    testClass = ClassModel.holderOf(test);
    forecast = loader.blueprint().forecasts.of(test.getName(), testClass);
    expected = forecast.expected();
  }

  /** Once the test's own class is defined, nothing changes how the others will be. */
  void defined(ClassModel model) {
    if (!expected.contains(model.name)) {
      others.add(model.name);
    }
    if (model.name.equals(testClass)
        && !expected.isEmpty()
        && Runtime.getRuntime().availableProcessors() > 1) {
      Background.THREAD.execute(() -> preload(model.source.root));
    }
  }

  private void preload(ClassRoot tests) {
    try {
      if (!Agents.allowPreloading() || tests.mayMention(INJECTORS)) {
        return;
      }
      for (Iterator<String> names = expected.iterator(); !closed && names.hasNext(); ) {
        ClassModel model = loader.blueprint().isolated(names.next());
        if (model != null && goesUnnoticed(model)) {
          loader.loadClass(model.name);
        }
      }
    } catch (ClassNotFoundException | RuntimeException | Error e) {
      // If the test needs that class, its own thread gets the same failure.
    }
  }

  /**
   * Defining a class settles whether its assertions run. One that is Groovy's, or lacks a hook,
   * makes the scope refuse some patches. And it brings its supertypes with it.
   */
  private boolean goesUnnoticed(ClassModel model) {
    Blueprint blueprint = loader.blueprint();
    for (String supertype : model.summary().supertypes) {
      if (blueprint.isIsolated(supertype) && !loader.hasDefined(supertype)) {
        return false;
      }
    }
    return !model.asksAssertionStatus()
        && model.groovy().isEmpty()
        && blueprint.rewritten(model, loader.hookChoice().choose(model)).unhooked().isEmpty();
  }

  public void close() {
    closed = true;
    forecast.learn(expected, List.copyOf(others));
  }

  /** One thread for the JVM. It takes nothing from the scope that happens to start it. */
  private static final class Background {
    private static final Executor THREAD =
        new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Background::newThread);

    /** It is among the JVM's own threads, so that a test does not count it with its own. */
    private static Thread newThread(Runnable work) {
      Thread thread = new Thread(Jdk.rootThreadGroup(), work, "deepmock-preloader", 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
      return thread;
    }
  }
}
