package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Runner;

/**
 * What a runner decides about a class's scopes. A test is null where it is no method, or not yet
 * known. Its owner is the runner's class, or another that a suite has in it.
 */
public interface ScopePlan {
  /** Tests with equal results share a scope. Null gives this test one of its own. */
  @Nullable Object sharedScopeOf(Class<?> owner, @Nullable Method test);

  /** Opens a scope whose options add to the given ones. */
  TestScope open(ScopeOptions base, Class<?> owner, @Nullable Method test);

  /** Builds the runner for the scope's copy of the class. */
  default Runner runnerIn(TestScope scope, Class<?> testClass) throws Throwable {
    return Delegates.build(
        this, scope.twinOf(delegate()).asSubclass(Runner.class), scope.twinOf(testClass));
  }

  /** The runner to use inside; {@code JUnit4} for JUnit's own choice. */
  Class<? extends Runner> delegate();

  /** The runner that a class in a suite asks for, other than with {@code @RunWith}; or null. */
  default @Nullable Class<? extends Runner> delegateOf(Class<?> member) {
    return null;
  }

  /**
   * Whether JUnit's rules hold: a {@code suite()} method decides what runs, and tests keep their
   * order even if those of one scope are not next to each other.
   */
  default boolean followsJUnit() {
    return true;
  }

  /** Whether a test that throws an {@code InvocationTargetException} is judged by its cause. */
  default boolean looksThroughReflection() {
    return false;
  }

  /** Runs on the test's thread, when it has ended. */
  default void afterTest(TestScope scope) {}
}
