package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import junit.framework.TestCase;
import org.junit.Test;
import org.junit.internal.builders.AllDefaultPossibilitiesBuilder;
import org.junit.internal.runners.JUnit38ClassRunner;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.JUnit4;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.RunnerBuilder;

/** Makes the runner that does the work inside a scope. */
final class Delegates {
  private Delegates() {}

  /** Whether this runner can list a class's tests without running any of its code. */
  static boolean listsWithoutRunning(Class<? extends Runner> delegate, Class<?> testClass) {
    return (isJUnitsOwn(delegate) && !isJUnit3(testClass)) || UnusedStubs.isMockitos(delegate);
  }

  private static boolean isJUnitsOwn(Class<? extends Runner> delegate) {
    return delegate == JUnit4.class || delegate == BlockJUnit4ClassRunner.class;
  }

  private static boolean isJUnit3(Class<?> testClass) {
    return TestCase.class.isAssignableFrom(testClass)
        && Stream.of(testClass.getMethods())
            .noneMatch(method -> method.isAnnotationPresent(Test.class));
  }

  static Runner build(Class<? extends Runner> delegate, Class<?> testClass) throws Throwable {
    if (isJUnitsOwn(delegate)) {
      return isJUnit3(testClass) ? new JUnit38ClassRunner(testClass) : new Plain(testClass);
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
          .newInstance(testClass, builderForSuites());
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
  private static RunnerBuilder builderForSuites() {
    return new AllDefaultPossibilitiesBuilder(true);
  }

  /**
   * In JUnit 4.12, a class rule's description would look the class up by name, and get the real
   * one.
   */
  private static final class Plain extends BlockJUnit4ClassRunner {
    Plain(Class<?> testClass) throws InitializationError {
      super(testClass);
    }

    @Override
    public Description getDescription() {
      Description description = Description.createSuiteDescription(getTestClass().getJavaClass());
      super.getDescription().getChildren().forEach(description::addChild);
      return description;
    }
  }
}
