package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import junit.framework.TestCase;
import org.jspecify.annotations.Nullable;
import org.junit.After;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.internal.builders.AllDefaultPossibilitiesBuilder;
import org.junit.internal.runners.JUnit38ClassRunner;
import org.junit.runner.Runner;
import org.junit.runners.AllTests;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.JUnit4;
import org.junit.runners.model.RunnerBuilder;

/** Makes the runner that does the work inside a scope. */
final class Delegates {
  private static final Set<Class<?>> OF_JUNIT_4 =
      Set.of(Test.class, Before.class, After.class, BeforeClass.class, AfterClass.class);

  private static final ThreadLocal<@Nullable Class<?>> IN_SUITE_METHOD = new ThreadLocal<>();

  private Delegates() {}

  /** Whether this runner can list a class's tests without running any of its code. */
  static boolean listsWithoutRunning(ScopePlan plan, Class<?> testClass) {
    return (isJUnitsOwn(plan.delegate())
            && !isJUnit3(testClass)
            && !usesSuiteMethod(plan, testClass))
        || UnusedStubs.isMockitos(plan.delegate());
  }

  private static boolean usesSuiteMethod(ScopePlan plan, Class<?> testClass) {
    return plan.followsJUnit()
        && !isBuilding(testClass)
        && Stream.of(testClass.getMethods())
            .anyMatch(
                method ->
                    method.getName().equals("suite")
                        && method.getParameterCount() == 0
                        && junit.framework.Test.class.isAssignableFrom(method.getReturnType()));
  }

  /** Whether this class's {@code suite()} is running, and so has asked for its runner again. */
  static boolean isBuilding(Class<?> testClass) {
    return IN_SUITE_METHOD.get() == testClass;
  }

  private static boolean isJUnitsOwn(Class<? extends Runner> delegate) {
    return delegate == JUnit4.class || delegate == BlockJUnit4ClassRunner.class;
  }

  private static boolean isJUnit3(Class<?> testClass) {
    return TestCase.class.isAssignableFrom(testClass)
        && Stream.of(testClass.getMethods())
            .flatMap(method -> Stream.of(method.getAnnotations()))
            .noneMatch(annotation -> OF_JUNIT_4.contains(annotation.annotationType()));
  }

  static Runner build(ScopePlan plan, Class<? extends Runner> delegate, Class<?> testClass)
      throws Throwable {
    if ((delegate == JUnit4.class && usesSuiteMethod(plan, testClass))
        || delegate == AllTests.class) {
      IN_SUITE_METHOD.set(testClass);
      try {
        return new AllTests(testClass);
      } finally {
        IN_SUITE_METHOD.remove();
      }
    }
    if (isJUnitsOwn(delegate)) {
      if (!TestCase.class.isAssignableFrom(testClass)) {
        return new PlainRunner(testClass, plan);
      }
      return isJUnit3(testClass)
          ? new JUnit38ClassRunner(testClass)
          : new BothStyles(testClass, plan);
    }
    if (ScopedRunner.class.isAssignableFrom(delegate)) {
      throw new MisuseException(
          delegate.getSimpleName()
              + " cannot be a delegate: it would open scopes without end.\nLeave the delegate out.");
    }
    try {
      for (Constructor<?> constructor : delegate.getConstructors()) {
        if (List.of(constructor.getParameterTypes()).equals(List.of(Class.class))) {
          return (Runner) constructor.newInstance(testClass);
        }
      }
      return delegate
          .getConstructor(Class.class, RunnerBuilder.class)
          .newInstance(testClass, builderForSuites(plan));
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new MisuseException(
          "The delegate "
              + delegate.getName()
              + " cannot be built.\nGive it a public constructor that takes the test class.",
          e);
    }
  }

  @SuppressWarnings("deprecation") // JUnit 4.12 has only this constructor.
  private static RunnerBuilder builderForSuites(ScopePlan plan) {
    return new AllDefaultPossibilitiesBuilder(true) {
      @Override
      public Runner runnerForClass(Class<?> member) throws Throwable {
        Class<? extends Runner> own = plan.delegateOf(member);
        return own == null ? super.runnerForClass(member) : build(plan, own, member);
      }
    };
  }
}
