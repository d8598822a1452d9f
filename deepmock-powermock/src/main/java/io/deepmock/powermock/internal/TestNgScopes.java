package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.testng.internal.ScopeSource;
import java.util.Objects;
import java.util.stream.Stream;

/** Gives a scope to each TestNG class that has one of PowerMock's annotations. */
public final class TestNgScopes implements ScopeSource {
  @Override
  public boolean takes(Class<?> testClass) {
    return Preparation.isAskedFor(testClass)
        || Stream.of(testClass.getMethods()).anyMatch(Preparation::isAskedFor);
  }

  /**
   * TestNG has one object for all of a class's tests, so the methods' annotations add to the
   * class's.
   */
  @Override
  public TestScope open(ScopeOptions base, Class<?> testClass) {
    return PowerScope.open(base, Preparation.forOneObject(testClass)).scope;
  }

  @Override
  public void beforeMethod(Object test) {
    if (!hasBaseClass(test)) {
      var unused = MockFields.fill(test);
    }
  }

  @Override
  public void afterTest(TestScope scope, Object test) {
    if (!hasBaseClass(test)) {
      Objects.requireNonNull(PowerScope.of(scope)).endTest();
    }
  }

  /**
   * {@code PowerMockTestCase} does this work itself, around its subclass's own set-up and
   * tear-down.
   */
  private static boolean hasBaseClass(Object test) {
    return Stream.<Class<?>>iterate(test.getClass(), Objects::nonNull, Class::getSuperclass)
        .anyMatch(type -> type.getSimpleName().equals("PowerMockTestCase"));
  }
}
