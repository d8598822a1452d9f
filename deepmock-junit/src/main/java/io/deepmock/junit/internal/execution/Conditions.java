package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.extension.EngineGuard;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.ConfigurationParameters;

/**
 * Finds out, before a scope's set-up runs, whether a test is disabled. Jupiter asks only after it
 * has initialized the class and made an instance, which must not happen before the set-up.
 */
final class Conditions {
  private static final String JUPITERS = "org.junit.jupiter.api.condition.";

  /** These give the same answer whatever {@code @BeforeAll} does. */
  private static final Pattern FIXED =
      Pattern.compile(Pattern.quote(JUPITERS) + ".*(Os|Jre|JreRange|EnvironmentVariable)Condition");

  private final ConfigurationParameters configuration;

  Conditions(ConfigurationParameters configuration) {
    this.configuration = configuration;
  }

  /**
   * Whether there is any condition to ask. With some of them switched off, only Jupiter can tell.
   */
  static boolean applyTo(Discovered test, ConfigurationParameters configuration) {
    return configuration.get("junit.jupiter.conditions.deactivate").isEmpty()
        && Stream.<AnnotatedElement>concat(test.classes.stream(), Stream.ofNullable(test.method))
            .anyMatch(
                element ->
                    AnnotationSupport.isAnnotated(element, Disabled.class)
                        || !declaredOn(element).isEmpty());
  }

  /** Those that call a method of the test class are left out: that would initialize it. */
  private static List<Class<?>> declaredOn(AnnotatedElement element) {
    return AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream()
        .<Class<?>>flatMap(extendWith -> Stream.of(extendWith.value()))
        .filter(
            type ->
                ExecutionCondition.class.isAssignableFrom(type)
                    && type != EngineGuard.class
                    && !type.getName().matches(JUPITERS + "(En|Dis)abledIfCondition"))
        .toList();
  }

  /**
   * Why the method, or else the last of the classes, is disabled; null if it is not known to be.
   *
   * @param classes the scope's own, outermost first
   */
  @Nullable String reasonFor(List<Class<?>> classes, @Nullable Method method) {
    Class<?> testClass = classes.get(classes.size() - 1);
    AnnotatedElement element = method == null ? testClass : method;
    Disabled disabled = AnnotationSupport.findAnnotation(element, Disabled.class).orElse(null);
    if (disabled != null) {
      return disabled.value().isBlank() ? element + " is @Disabled" : disabled.value();
    }
    boolean afterBeforeAll =
        !beforeAllMethods(method == null ? classes.subList(0, classes.size() - 1) : classes)
            .isEmpty();
    return Stream.<AnnotatedElement>concat(classes.stream(), Stream.of(element))
        .flatMap(around -> declaredOn(around).stream())
        .distinct()
        .filter(condition -> !afterBeforeAll || FIXED.matcher(condition.getName()).matches())
        .map(condition -> ask(condition, context(testClass, method, element)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  static List<Method> beforeAllMethods(List<Class<?>> testClasses) {
    return testClasses.stream()
        .flatMap(
            type ->
                AnnotationSupport.findAnnotatedMethods(
                    type, BeforeAll.class, HierarchyTraversalMode.TOP_DOWN)
                    .stream())
        .toList();
  }

  private static @Nullable String ask(Class<?> condition, ExtensionContext context) {
    try {
      ConditionEvaluationResult result =
          ((ExecutionCondition) ReflectionSupport.newInstance(condition))
              .evaluateExecutionCondition(context);
      return result.isDisabled() ? result.getReason().orElse("<unknown>") : null;
    } catch (RuntimeException | LinkageError needsJupiter) {
      // Jupiter asks again, with a whole context, and reports what is really wrong.
      return null;
    }
  }

  private ExtensionContext context(
      Class<?> testClass, @Nullable Method method, AnnotatedElement element) {
    return (ExtensionContext)
        Proxy.newProxyInstance(
            ExtensionContext.class.getClassLoader(),
            new Class<?>[] {ExtensionContext.class},
            (proxy, asked, args) ->
                switch (asked.getName()) {
                  case "getElement" -> Optional.of(element);
                  case "getTestClass" -> Optional.of(testClass);
                  case "getTestMethod" -> Optional.ofNullable(method);
                  case "getRequiredTestClass", "getRequiredTestMethod" ->
                      InvocationHandler.invokeDefault(proxy, asked, args);
                  default -> {
                    if (asked.getName().equals("getConfigurationParameter") && args.length == 1) {
                      yield configuration.get((String) args[0]);
                    }
                    throw new UnsupportedOperationException(asked.getName());
                  }
                });
  }
}
