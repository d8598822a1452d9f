package io.deepmock.junit.internal.execution;

import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Planned;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps the cost of a test from growing with its class. Jupiter reads the annotations of every
 * method a dozen times for each scope, but passes over synthetic ones. So in a large class, the
 * scope's copy has the tests that it will not run marked synthetic. They can still be called.
 */
final class OtherTests {
  /** Up to here the scanning costs about a millisecond, and the class is left exactly as it is. */
  private static final int LARGE = 64;

  private final Map<String, Set<String>> byClass = new HashMap<>();

  OtherTests(Stream<Planned> tests) {
    tests
        .map(test -> Objects.requireNonNull(test.method))
        .forEach(
            method ->
                byClass
                    .computeIfAbsent(method.getDeclaringClass().getName(), name -> new HashSet<>())
                    .add(signature(method)));
    byClass.values().removeIf(methods -> methods.size() <= LARGE);
  }

  private static String signature(Method method) {
    return method.getName()
        + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
            .toMethodDescriptorString();
  }

  void hideFrom(TestScope scope, Method running) {
    String kept = signature(running);
    byClass.forEach(
        (className, tests) ->
            scope.hideMethods(
                className,
                method -> tests.contains(method) && !kept.equals(method),
                TestScope.Hiding.AS_SYNTHETIC));
  }
}
