package io.deepmock.junit.internal.execution;

import io.deepmock.internal.integration.Internals;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.extension.EngineGuard;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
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
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.UniqueId;

/**
 * Spares a test that is sure to be skipped its scope's set-up. Jupiter asks a condition only after
 * it has initialized the class and made an instance, which must not happen before the set-up. So a
 * condition is asked here too, but only where nothing could change its answer and no extension
 * waits to hear it. In every other case Jupiter alone decides.
 */
final class Conditions {
  private static final String JUPITERS = "org.junit.jupiter.api.condition.";

  /** These give the same answer whatever the test's code does. */
  private static final Pattern FIXED =
      Pattern.compile(Pattern.quote(JUPITERS) + ".*(Os|Jre|JreRange|EnvironmentVariable)Condition");

  private final ConfigurationParameters configuration;

  private Conditions(ConfigurationParameters configuration) {
    this.configuration = configuration;
  }

  /**
   * Reports the test, or a class around it, if it is sure to be skipped. Returns whether it did.
   */
  static boolean skipBeforeSetUp(
      Execution execution, UniqueId subject, Planned test, ScopeOptions isolation)
      throws ReflectiveOperationException {
    ConfigurationParameters configuration = execution.request.getConfigurationParameters();
    if (!isolation.hasSetUp(test.classes.get(0)) || !mayBeSure(test, configuration)) {
      return false;
    }
    try (TestScope bare = TestScope.open(isolation.withoutSetUp(), test.classes)) {
      Twins twins = new Twins(execution, bare.loader(), configuration);
      List<Class<?>> classes = twins.of(test.classes);
      List<UniqueId> path = Ids.classesAndMethodOf(subject);
      for (int i = 0; i < path.size(); i++) {
        Method method = i < classes.size() ? null : twins.of(Objects.requireNonNull(test.method));
        String reason =
            new Conditions(configuration)
                .reasonFor(classes.subList(0, Math.min(i + 1, classes.size())), method);
        if (reason != null && execution.reporter.knows(path.get(i))) {
          execution.reporter.noteSkip(path.get(i), reason);
          return true;
        }
      }
    }
    return false;
  }

  private static boolean mayBeSure(Planned test, ConfigurationParameters configuration) {
    List<AnnotatedElement> elements =
        Stream.<AnnotatedElement>concat(test.classes.stream(), Stream.ofNullable(test.method))
            .toList();
    List<Class<?>> extensions = elements.stream().flatMap(Conditions::declaredOn).toList();
    return configuration.get("junit.jupiter.conditions.deactivate").isEmpty()
        && !NestedConfiguration.detectsExtensions(configuration)
        && (!extensions.isEmpty()
            || elements.stream().anyMatch(it -> AnnotationSupport.isAnnotated(it, Disabled.class)))
        && extensions.stream().allMatch(Conditions::isOnlyACondition)
        && test.classes.stream().noneMatch(Conditions::hasExtensionFields);
  }

  /** A template's provider is asked only once its method is known to be enabled. */
  private static Stream<Class<?>> declaredOn(AnnotatedElement element) {
    return AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream()
        .<Class<?>>flatMap(extendWith -> Stream.of(extendWith.value()))
        .filter(
            type ->
                type != EngineGuard.class
                    && !type.getName().startsWith("org.junit.jupiter.params."));
  }

  /** Those that call a method of the test class do not count: that would initialize it. */
  private static boolean isOnlyACondition(Class<?> extension) {
    return Stream.<Class<?>>iterate(extension, Objects::nonNull, Class::getSuperclass)
            .flatMap(type -> Stream.of(type.getInterfaces()))
            .allMatch(type -> type == ExecutionCondition.class)
        && !extension.getName().matches(JUPITERS + "(En|Dis)abledIfCondition");
  }

  private static boolean hasExtensionFields(Class<?> testClass) {
    return !AnnotationSupport.findAnnotatedFields(testClass, RegisterExtension.class).isEmpty()
        || !AnnotationSupport.findAnnotatedFields(testClass, ExtendWith.class).isEmpty();
  }

  /**
   * Why the method, or else the last of the classes, is disabled; null if it is not known to be.
   *
   * @param classes the scope's own, outermost first
   */
  private @Nullable String reasonFor(List<Class<?>> classes, @Nullable Method method) {
    Class<?> testClass = classes.get(classes.size() - 1);
    AnnotatedElement element = method == null ? testClass : method;
    Disabled disabled = AnnotationSupport.findAnnotation(element, Disabled.class).orElse(null);
    if (disabled != null) {
      return disabled.value().isBlank() ? element + " is @Disabled" : disabled.value();
    }
    List<Class<?>> begun = method == null ? classes.subList(0, classes.size() - 1) : classes;
    boolean isAfterCode =
        !beforeAllMethods(begun).isEmpty() || begun.stream().anyMatch(Internals::runsCodeWhenMade);
    return Stream.<AnnotatedElement>concat(classes.stream(), Stream.of(element))
        .flatMap(Conditions::declaredOn)
        .distinct()
        .filter(condition -> !isAfterCode || FIXED.matcher(condition.getName()).matches())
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
