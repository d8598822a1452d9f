package io.deepmock.testng.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Ledger;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.testng.IsolatedClass;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.testng.ITestClass;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;

/**
 * The scope of one TestNG class. TestNG makes the objects of all classes before it runs any, and
 * may take their methods in turns. So a scope's changes to the JVM are set aside while others run.
 */
final class ClassScope implements TestScope.Guard {
  final TestScope scope;
  final @Nullable IsolatedClass options;

  private final List<Class<?>> classes;
  private final @Nullable ScopeSource source;
  private final List<ClassScope> all;
  private final Set<String> listeners;

  /** The context loader that the class's code left on each thread. */
  private final Map<Thread, ClassLoader> contexts =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Thread builder = Thread.currentThread();
  private final Deque<TestScope.Visit> building = new ArrayDeque<>();
  private final Set<List<Object>> unfinished = ConcurrentHashMap.newKeySet();
  private @Nullable Runnable putBack;
  private @Nullable Thread finisher;
  private int visits;
  private boolean isClosed;

  ClassScope(
      TestScope scope,
      List<Class<?>> classes,
      @Nullable IsolatedClass options,
      @Nullable ScopeSource source,
      List<ClassScope> all) {
    this.scope = scope;
    this.classes = classes;
    this.options = options;
    this.source = source;
    this.all = all;
    List<Class<?>> ownListeners =
        classes.stream().flatMap(type -> TestClasses.listenersOf(type).stream()).toList();
    listeners = ownListeners.stream().map(Class::getName).collect(Collectors.toSet());
    scope.guard(
        Stream.concat(classes.stream(), ownListeners.stream())
            .flatMap(TestClasses::lineage)
            .map(Class::getName)
            .toList(),
        this);
  }

  void setUp() {
    try (TestScope.Visit unused = enter()) {
      scope.setUp();
    } catch (Throwable failure) {
      throw new MisuseException(
          "The set-up of "
              + classes.get(0).getName()
              + " failed: "
              + failure
              + "\nMend its setup classes.",
          scope.explain(failure));
    }
    if (all.size() > 1) {
      scope.repeats(() -> TestClasses.wideSetUpOf(classes.get(0)).toList());
    }
    setAside();
  }

  /** TestNG would pass over a test that the scope's copy lacks, and say nothing. */
  Class<?> twinOf(Class<?> real) {
    Class<?> twin = scope.twinOf(real);
    Set<String> lost = TestClasses.testsOf(real);
    lost.removeAll(TestClasses.testsOf(twin));
    if (!lost.isEmpty()) {
      throw Ledger.lost(real.getName() + "." + lost.iterator().next());
    }
    return twin;
  }

  boolean defined(Class<?> type) {
    return type.getClassLoader() == scope.loader();
  }

  synchronized TestScope.Visit enter() {
    if (putBack != null) {
      putBack.run();
      putBack = null;
    }
    visits++;
    Thread thread = Thread.currentThread();
    TestScope.Visit visit = scope.enter();
    thread.setContextClassLoader(contexts.getOrDefault(thread, scope.loader()));
    return () -> {
      contexts.put(thread, thread.getContextClassLoader());
      visit.close();
      synchronized (this) {
        visits--;
      }
    };
  }

  private synchronized void setAside() {
    if (visits == 0 && putBack == null && !isClosed) {
      putBack = scope.setAside();
    }
  }

  @Override
  public void building(boolean begins) {
    if (Thread.currentThread() != builder) {
      return;
    }
    if (begins && (visits == 0 || !building.isEmpty())) {
      building.push(building.isEmpty() ? enter() : () -> {});
    } else if (!begins && !building.isEmpty()) {
      building.pop().close();
      setAside();
    }
  }

  /** Ends a visit whose constructor has thrown. */
  void endBuilding() {
    while (!building.isEmpty()) {
      building(false);
    }
  }

  /**
   * Each scope has its own copy of a listener. Only one of them hears of a test: that of its scope,
   * or else the first.
   */
  @Override
  public boolean admits(Object self, @Nullable Object[] args) {
    String name = self.getClass().getName();
    Class<?> about =
        listeners.contains(name)
            ? Stream.of(args)
                .map(ClassScope::classOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null)
            : null;
    List<ClassScope> copies = all.stream().filter(other -> other.listeners.contains(name)).toList();
    return about == null
        || copies.isEmpty()
        || copies.stream().filter(other -> other.defined(about)).findFirst().orElse(copies.get(0))
            == this;
  }

  private static @Nullable Class<?> classOf(@Nullable Object event) {
    return event instanceof ITestResult result
        ? classOf(result.getMethod())
        : event instanceof ITestNGMethod method
            ? method.getRealClass()
            : event instanceof ITestClass type ? type.getRealClass() : null;
  }

  void plan(ITestNGMethod test) {
    unfinished.add(keyOf(test));
  }

  private static List<Object> keyOf(ITestNGMethod test) {
    return List.of(
        test.getConstructorOrMethod().getMethod(), System.identityHashCode(test.getInstance()));
  }

  void beforeMethod(ITestNGMethod method) {
    if (source != null) {
      source.beforeMethod(method.getInstance());
    }
  }

  /** Throws if the scope has not done what the test asked of it. */
  void afterTest(ITestNGMethod test, boolean hasPassed) {
    unfinished.remove(keyOf(test));
    // Only the user's iterator could tell that a row is the last, and asking it twice may lose one.
    boolean isLast =
        unfinished.isEmpty()
            && visits == 1
            && test.getConstructorOrMethod().getParameterTypes().length == 0
            && test.getCurrentInvocationCount() + 1 >= test.getInvocationCount();
    try {
      if (hasPassed) {
        scope.verify(isLast);
      }
    } finally {
      if (source != null) {
        source.afterTest(scope, test.getInstance());
      }
    }
  }

  void skipped(ITestNGMethod test) {
    unfinished.remove(keyOf(test));
  }

  /** TestNG may still run the {@code @AfterClass} methods, on this thread. */
  synchronized void classEnded() {
    finisher = unfinished.isEmpty() ? Thread.currentThread() : null;
  }

  /** This thread goes on to another class. */
  synchronized void leave() {
    if (visits == 0
        && finisher == Thread.currentThread()
        && classes.stream().noneMatch(TestClasses::hasWideTearDown)) {
      close();
    } else {
      setAside();
    }
  }

  synchronized void close() {
    if (!isClosed) {
      isClosed = true;
      contexts.clear();
      scope.close();
    }
  }
}
