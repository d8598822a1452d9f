package io.deepmock.junit4.internal;

import org.junit.runner.Description;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.InitializationError;

/** JUnit's own runner, for a scope's copy of a test class. */
class PlainRunner extends BlockJUnit4ClassRunner {
  PlainRunner(Class<?> testClass) throws InitializationError {
    super(testClass);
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
