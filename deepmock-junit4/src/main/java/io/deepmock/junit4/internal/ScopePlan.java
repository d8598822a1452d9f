package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Runner;

/**
 * What a runner decides about a class's scopes. A test is null where it is no method, or not yet
 * known.
 */
public interface ScopePlan {
  /** Tests with equal results share a scope. Null gives this test one of its own. */
  @Nullable Object sharedScopeOf(@Nullable Method test);

  TestScope open(@Nullable Method test);

  /** The runner to use inside; {@code JUnit4} for JUnit's own choice. */
  Class<? extends Runner> delegate();

  /** Runs on the test's thread, when it has ended. */
  default void afterTest(TestScope scope) {}
}
