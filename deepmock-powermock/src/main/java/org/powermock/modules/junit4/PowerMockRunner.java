package org.powermock.modules.junit4;

import io.deepmock.junit4.internal.ScopedRunner;
import io.deepmock.powermock.internal.RunnerPlan;
import org.junit.runner.Runner;
import org.junit.runners.JUnit4;

/**
 * Runs a class's tests in one deepmock scope, with its prepared classes. A test that has a prepare
 * or suppress annotation of its own gets a scope of its own.
 */
public class PowerMockRunner extends ScopedRunner {
  /** JUnit calls this. */
  public PowerMockRunner(Class<?> testClass) throws Exception {
    super(testClass, new RunnerPlan(testClass, delegateOf(testClass)));
  }

  private static Class<? extends Runner> delegateOf(Class<?> testClass) {
    PowerMockRunnerDelegate delegate = testClass.getAnnotation(PowerMockRunnerDelegate.class);
    return delegate == null || delegate.value() == PowerMockRunnerDelegate.DefaultJUnitRunner.class
        ? JUnit4.class
        : delegate.value();
  }
}
