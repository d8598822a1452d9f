package io.deepmock.internal.integration;

import io.deepmock.MockScope;
import io.deepmock.internal.hook.EntryGuard;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.scope.Session;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scope as a test framework sees it. This and {@link ScopeOptions} are all that an integration
 * uses of the core's internals.
 *
 * <pre>{@code
 * try (TestScope scope = TestScope.open(options, List.of(testClass))) {
 *   try (TestScope.Visit visit = scope.enter()) {
 *     scope.setUp();
 *     run(scope.twinOf(testClass));
 *   } catch (Throwable failure) {
 *     report(scope.bringOut(failure));
 *   }
 * }
 * }</pre>
 */
public interface TestScope extends AutoCloseable {
  /** The time that a thread spends in a scope. */
  interface Visit extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Opens a scope for a test class and those around it, outermost first. It initializes none of
   * them.
   */
  static TestScope open(ScopeOptions options, List<Class<?>> testClasses) {
    return SessionScope.open(options, testClasses);
  }

  /**
   * Has another thread read the class files that such a scope's plan needs. It defines and runs
   * none of the user's classes.
   */
  static void expect(ScopeOptions options, Class<?> testClass) {
    SessionScope.expect(options, testClass);
  }

  /** The scope that the calling code belongs to, or null. */
  static @Nullable TestScope current() {
    return SessionScope.around(Session.current());
  }

  /** The scope that defined this class, or null. Two results for one scope are equal. */
  static @Nullable TestScope of(Class<?> type) {
    return SessionScope.around(Session.of(type));
  }

  /** The key of the setting that isolates a whole suite. */
  String SUITE_SETTING = "deepmock.isolate.tests";

  /** Whether classes found through this loader may be a scope's. */
  static boolean isOrIsBelowAScope(@Nullable ClassLoader loader) {
    return loader != null
        && (loader instanceof ScopeLoader || isOrIsBelowAScope(loader.getParent()));
  }

  /** Makes the scope this thread's context, until the visit is closed. */
  Visit enter();

  /** Runs the options' set-up. Call it after {@link #enter}, and before the test class is used. */
  void setUp() throws Throwable;

  /** What the test is given. */
  MockScope mockScope();

  ClassLoader loader();

  /** The class that the scope's code gets under this one's name. */
  Class<?> twinOf(Class<?> type);

  /** The failure to report, with its hints. It does not keep the scope in memory. */
  Throwable bringOut(Throwable failure);

  /** The scope's own version of a failure that was brought out of another. */
  Throwable bringIn(Throwable failure);

  /**
   * Notes, for a failure's hints, that an earlier scope ran the options' set-up and these methods
   * too.
   */
  void repeats(Supplier<List<Method>> beforeAll);

  /** How a framework is made to pass over a test method. */
  enum Hiding {
    AS_SYNTHETIC,
    WITHOUT_ANNOTATIONS
  }

  /** Hides the methods of this class whose name and descriptor pass, if it is not yet loaded. */
  void hideMethods(String className, Predicate<String> methods, Hiding how);

  /** For a framework that makes and calls the scope's objects by itself. */
  interface Guard extends EntryGuard {}

  /** Has these classes ask the guard. Call it before they are loaded. */
  void guard(Collection<String> classNames, Guard guard);

  /** Takes back for now what closing would undo in the JVM. Returns what does it again. */
  Runnable setAside();

  /** Until this is closed, the scope's changes to the JVM are made for good. */
  Visit overlook();

  /** Throws what closing would; before the last test, only if a patch has missed a call. */
  void verify(boolean isLast);

  /** The failure with its hints, still in the scope's classes. */
  Throwable explain(Throwable failure);

  /** Whether the scope has made its own copy of this class. */
  boolean hasLoaded(String className);

  /** For an integration that answers calls by itself. */
  Redirection redirection();

  /** Adds something to do at close. */
  void onClose(Runnable action);

  /** Discards the scope. It throws if a strict scope's checks fail. */
  @Override
  void close();
}
