package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.powermock.internal.reflect.Calling;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes TestNG's test objects inside scopes. */
public final class TestNgScopes {
  private TestNgScopes() {}

  /** A class with none of PowerMock's annotations is made as it is. */
  public static Object newInstance(
      Constructor<?> constructor, @Nullable Object[] args, Class<?> baseClass) throws Exception {
    Class<?> testClass = constructor.getDeclaringClass();
    Method[] methods = testClass.getMethods();
    if (TestScope.of(testClass) != null
        || (!Preparation.isAskedFor(testClass)
            && Stream.of(methods).noneMatch(Preparation::isAskedFor))) {
      return Calling.construct(constructor, args);
    }
    // TestNG has one object for all of a class's tests, so the methods' annotations add to the
    // class's.
    PowerScope opened = PowerScope.open(Preparation.forOneObject(testClass));
    Class<?> twin = opened.scope.twinOf(testClass);
    if (!baseClass.isAssignableFrom(testClass)) {
      endMocksAfterEachTest(opened, twin);
    }
    try (TestScope.Visit unused = opened.scope.enter()) {
      return Calling.construct(
          twin.getDeclaredConstructor(
              Stream.of(constructor.getParameterTypes())
                  .map(opened.scope::twinOf)
                  .toArray(Class<?>[]::new)),
          args);
    }
  }

  private static void endMocksAfterEachTest(PowerScope opened, Class<?> twin) {
    List<Method> tests =
        Stream.of(twin.getMethods())
            .filter(method -> method.isAnnotationPresent(org.testng.annotations.Test.class))
            .toList();
    opened.redirection.watch(tests);
    opened.redirection.add(
        use -> {
          if (!tests.contains(use.member())) {
            return Redirect.PASS;
          }
          try (TestScope.Visit unused = opened.scope.enter()) {
            return use.callReal();
          } finally {
            opened.endTest();
          }
        });
  }
}
