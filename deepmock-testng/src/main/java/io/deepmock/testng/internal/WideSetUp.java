package io.deepmock.testng.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Internals;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.testng.ITestNGMethod;

/**
 * Finds static state that a method such as {@code @BeforeSuite} sets up for classes in other
 * scopes. It cannot reach them, since each has its own copy of that state.
 */
final class WideSetUp {
  private final Map<Method, List<String>> stateByMethod = new ConcurrentHashMap<>();

  static boolean includes(ITestNGMethod method) {
    return method.isBeforeSuiteConfiguration()
        || method.isBeforeTestConfiguration()
        || method.isBeforeGroupsConfiguration();
  }

  /** Those of classes with no tests, which can only be meant for others. */
  private final Set<Method> forOthers = ConcurrentHashMap.newKeySet();

  void ran(Method setUp, Class<?> testClass) {
    if (TestClasses.testsOf(testClass).isEmpty()) {
      forOthers.add(setUp);
    }
    stateByMethod.computeIfAbsent(
        setUp,
        key ->
            Internals.classesUsedBy(setUp, false).stream()
                .filter(
                    name ->
                        TestClasses.load(name, setUp.getDeclaringClass())
                            .filter(WideSetUp::hasState)
                            .isPresent())
                .toList());
  }

  private static boolean hasState(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
        .anyMatch(
            field ->
                Modifier.isStatic(field.getModifiers())
                    && !field.isSynthetic()
                    && (!Modifier.isFinal(field.getModifiers()) || isContainer(field.getType())));
  }

  private static boolean isContainer(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || type.getPackageName().equals("java.util.concurrent.atomic");
  }

  /**
   * Throws if the scope has used such state, and the method has not run in it too. A test that
   * passes may ignore a method that is for the tests of its own class.
   */
  void requireReach(ClassScope scope, Class<?> testClass, boolean hasFailed) {
    stateByMethod.forEach(
        (setUp, state) -> {
          boolean hasRunHere =
              stateByMethod.keySet().stream()
                  .anyMatch(
                      other ->
                          scope.defined(other.getDeclaringClass())
                              && other.toString().equals(setUp.toString()));
          for (String name :
              hasRunHere || !(hasFailed || forOthers.contains(setUp)) ? List.<String>of() : state) {
            if (scope.scope.hasLoaded(name)) {
              throw new MisuseException(
                  testClass.getName()
                      + " uses its own copy of "
                      + name
                      + ", whose static state "
                      + setUp.getDeclaringClass().getName()
                      + "."
                      + setUp.getName()
                      + " has set up for the suite in another copy.\n"
                      + "Move that method to a base class, so that it runs in each scope. Or keep one copy, with share = "
                      + name
                      + " in deepmock.properties.");
            }
          }
        });
  }
}
