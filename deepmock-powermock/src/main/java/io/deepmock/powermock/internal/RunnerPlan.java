package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit4.internal.ScopePlan;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Runner;

/** PowerMock's way of sharing scopes between the tests of a JUnit 4 class. */
public record RunnerPlan(Class<?> testClass, Class<? extends Runner> delegate)
    implements ScopePlan {
  public RunnerPlan {
    Requirements.check();
  }

  @Override
  public @Nullable Object sharedScopeOf(Class<?> owner, @Nullable Method test) {
    return test != null && Preparation.isAskedFor(test) ? test : testClass;
  }

  @Override
  public TestScope open(ScopeOptions base, Class<?> owner, @Nullable Method test) {
    PowerScope opened = PowerScope.open(base, new Preparation(testClass, test));
    Class<?> twin = opened.scope.twinOf(testClass);
    // A delegate offers no hook between making the test's object and running it, but its
    // constructor does.
    opened.redirection.add(
        new Redirect() {
          @Override
          public Object answer(Use use) {
            return PASS;
          }

          @Override
          public void constructed(Object self) {
            if (twin.isInstance(self)) {
              MockFields.fill(self);
            }
          }
        });
    return opened.scope;
  }

  @Override
  public void afterTest(TestScope scope) {
    Objects.requireNonNull(PowerScope.of(scope)).endTest();
  }

  /** PowerMock passes over {@code suite()}, and runs the tests of one class loader together. */
  @Override
  public boolean followsJUnit() {
    return false;
  }

  @Override
  public boolean looksThroughReflection() {
    return true;
  }
}
