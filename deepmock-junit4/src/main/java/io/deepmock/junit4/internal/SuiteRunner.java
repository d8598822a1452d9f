package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.Ignore;
import org.junit.internal.builders.AllDefaultPossibilitiesBuilder;
import org.junit.internal.runners.ErrorReportingRunner;
import org.junit.runner.Description;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.JUnit4;

/**
 * Takes the place of the runner that the Vintage engine has built for a class, when a whole suite
 * is isolated. That runner still says which tests there are, so ids, filters and reports stay as
 * they were. A twin of it runs them in a scope.
 */
public class SuiteRunner extends Runner {
  final Runner real;
  private final Class<?> testClass;
  private final ScopeOptions options;

  private SuiteRunner(Runner real, Class<?> testClass, ScopeOptions options) {
    this.real = real;
    this.testClass = testClass;
    this.options = options;
  }

  /** The runner to use in this one's place. deepmock-junit calls it by name. */
  public static Runner around(Runner real, Class<?> testClass, ScopeOptions options) {
    if (real instanceof ScopedRunner scoped) {
      scoped.base = options.asked();
      return real;
    }
    if (real instanceof SuiteRunner
        || real instanceof ErrorReportingRunner
        || testClass.isAnnotationPresent(Ignore.class)) {
      return real;
    }
    return real instanceof Filterable
        ? new Filtered(real, testClass, options)
        : new SuiteRunner(real, testClass, options);
  }

  /** Vintage warns of a runner that cannot be filtered, so this is one only if the real one is. */
  private static final class Filtered extends SuiteRunner implements Filterable {
    Filtered(Runner real, Class<?> testClass, ScopeOptions options) {
      super(real, testClass, options);
    }

    @Override
    public void filter(Filter filter) throws NoTestsRemainException {
      ((Filterable) real).filter(filter);
    }
  }

  @Override
  public Description getDescription() {
    return real.getDescription();
  }

  @Override
  public void run(RunNotifier notifier) {
    TestNode root = new TestNode(getDescription(), testClass, true);
    // A runner that cannot be filtered runs all its tests at once, and so needs one scope.
    Plan plan = new Plan(testClass, options.isPerClass() || !(real instanceof Filterable));
    new ClassRun(plan, options, root, ParameterRows.NONE, new Reporter(root, notifier)).run();
  }

  private record Plan(Class<?> testClass, boolean isPerClass) implements ScopePlan {
    @Override
    public @Nullable Object sharedScopeOf(Class<?> owner, @Nullable Method test) {
      return isPerClass ? testClass : null;
    }

    @Override
    public TestScope open(ScopeOptions base, Class<?> owner, @Nullable Method test) {
      return TestScope.open(base, List.of(testClass));
    }

    @Override
    public Class<? extends Runner> delegate() {
      RunWith own = testClass.getAnnotation(RunWith.class);
      return own == null ? JUnit4.class : own.value();
    }

    @Override
    @SuppressWarnings("deprecation") // JUnit 4.12 has only this constructor.
    public Runner runnerIn(TestScope scope, Class<?> real) throws Throwable {
      return new AllDefaultPossibilitiesBuilder(true).runnerForClass(scope.twinOf(real));
    }
  }
}
