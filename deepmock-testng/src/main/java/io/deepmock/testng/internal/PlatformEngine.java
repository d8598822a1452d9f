package io.deepmock.testng.internal;

import io.deepmock.internal.integration.Internals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;

/**
 * JUnit's engine for TestNG, which Surefire uses from 3.6, knows a class only as the object that it
 * selected.
 */
final class PlatformEngine {
  private PlatformEngine() {}

  /** Tells it, if it is running this test, that each scope's copy is the class of that name. */
  @SuppressWarnings("unchecked")
  static void introduceTwins(ITestContext test) {
    for (Object listener :
        test instanceof org.testng.TestRunner runner ? runner.getTestListeners() : List.of()) {
      if (listener.getClass().getName().startsWith("org.junit.support.testng.")
          && Internals.field(
                  Internals.field(listener, "engineDescriptor"), "classDescriptorsByTestClass")
              instanceof Map<?, ?> found) {
        Map<Class<?>, Object> descriptors = (Map<Class<?>, Object>) found;
        Map<String, Object> byName = new HashMap<>();
        descriptors.forEach((type, descriptor) -> byName.put(type.getName(), descriptor));
        for (ITestNGMethod method : test.getAllTestMethods()) {
          Class<?> type = method.getTestClass().getRealClass();
          Optional.ofNullable(byName.get(type.getName()))
              .ifPresent(descriptor -> descriptors.put(type, descriptor));
        }
      }
    }
  }
}
