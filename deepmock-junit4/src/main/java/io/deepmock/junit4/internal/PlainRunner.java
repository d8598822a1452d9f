package io.deepmock.junit4.internal;

import java.lang.reflect.InvocationTargetException;
import org.junit.runner.Description;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.Statement;

/** JUnit's own runner, for a scope's copy of a test class. */
class PlainRunner extends BlockJUnit4ClassRunner {
  private final boolean looksThroughReflection;

  PlainRunner(Class<?> testClass, ScopePlan plan) throws InitializationError {
    super(testClass);
    looksThroughReflection = plan.looksThroughReflection();
  }

  @Override
  protected Statement methodInvoker(FrameworkMethod method, Object test) {
    Statement call = super.methodInvoker(method, test);
    return !looksThroughReflection
        ? call
        : new Statement() {
          @Override
          public void evaluate() throws Throwable {
            try {
              call.evaluate();
            } catch (InvocationTargetException wrapped) {
              throw causeOf(wrapped);
            }
          }
        };
  }

  private static Throwable causeOf(Throwable failure) {
    return failure instanceof InvocationTargetException && failure.getCause() != null
        ? causeOf(failure.getCause())
        : failure;
  }

  /**
   * In JUnit 4.12, a class rule's description would look the class up by name, and get the real
   * one.
   */
  @Override
  public Description getDescription() {
    Description description = Description.createSuiteDescription(getTestClass().getJavaClass());
    super.getDescription().getChildren().forEach(description::addChild);
    return description;
  }
}
