package io.deepmock.testng.internal;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;

/** Another module's way of isolating TestNG classes. It is found as a service. */
public interface ScopeSource {
  /** Whether this class asks for a scope of this kind. */
  boolean takes(Class<?> testClass);

  /** Opens a scope whose options add to the given ones. */
  TestScope open(ScopeOptions base, Class<?> testClass);

  /** Runs in the scope, before each test or configuration method. */
  void beforeMethod(Object test);

  /** Runs in the scope, when a test method has ended. */
  void afterTest(TestScope scope, Object test);
}
