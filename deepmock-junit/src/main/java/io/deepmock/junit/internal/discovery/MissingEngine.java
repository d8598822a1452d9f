package io.deepmock.junit.internal.discovery;

import io.deepmock.junit.internal.descriptor.Refusal;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.discovery.EngineDiscoveryRequestResolver;
import org.junit.platform.engine.support.discovery.SelectorResolver;

/**
 * Fails the tests of a run that lacks their engine. The Launcher objects only to a run with no
 * engine at all, so with ours present it would pass having run nothing.
 */
final class MissingEngine implements SelectorResolver {
  private final TestDescriptor root;
  private final Predicate<Method> isTest;
  private final String problem;

  private MissingEngine(TestDescriptor root, Predicate<Method> isTest, String problem) {
    this.root = root;
    this.isTest = isTest;
    this.problem = problem;
  }

  static void refuseJupiterTests(EngineDiscoveryRequest request, TestDescriptor root) {
    new MissingEngine(
            root,
            method ->
                Stream.of(Test.class, TestTemplate.class, TestFactory.class)
                    .anyMatch(kind -> AnnotationSupport.isAnnotated(method, kind)),
            " has Jupiter tests, but Jupiter's engine (junit-jupiter-engine) is not on the class path, so they cannot run.\nAdd the test dependency org.junit.jupiter:junit-jupiter, in the version of your JUnit.")
        .refuseAll(request);
  }

  /** Does nothing if Vintage is there, or JUnit 4 is not. */
  static void refuseVintageTests(EngineDiscoveryRequest request, TestDescriptor root) {
    if (MissingEngine.class.getResource("/org/junit/runner/Runner.class") != null
        && MissingEngine.class.getResource("/org/junit/vintage/engine/VintageTestEngine.class")
            == null) {
      new MissingEngine(
              root,
              MissingEngine::isOfJUnit4,
              " has JUnit 3 or 4 tests, but the Vintage engine is not on the class path, so they cannot run.\nAdd the test dependencies org.junit.vintage:junit-vintage-engine and io.deepmock:deepmock-junit4.")
          .refuseAll(request);
    }
  }

  private static boolean isOfJUnit4(Method method) {
    return Stream.of(method.getAnnotations())
            .anyMatch(one -> one.annotationType().getName().equals("org.junit.Test"))
        || (method.getName().startsWith("test")
            && Stream.<Class<?>>iterate(
                    method.getDeclaringClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> type.getName().equals("junit.framework.TestCase")));
  }

  private void refuseAll(EngineDiscoveryRequest request) {
    EngineDiscoveryRequestResolver.builder()
        .addClassContainerSelectorResolver(type -> !testsOf(type).isEmpty())
        .addSelectorResolver(this)
        .build()
        .resolve(request, root);
  }

  private List<Method> testsOf(Class<?> type) {
    try {
      return Modifier.isAbstract(type.getModifiers())
          ? List.of()
          : ReflectionSupport.findMethods(type, isTest, HierarchyTraversalMode.TOP_DOWN);
    } catch (LinkageError noApiEither) {
      return List.of();
    }
  }

  @Override
  public Resolution resolve(ClassSelector selector, Context context) {
    return refuse(selector.getJavaClass(), method -> true);
  }

  @Override
  public Resolution resolve(MethodSelector selector, Context context) {
    return refuse(
        selector.getJavaClass(), method -> method.getName().equals(selector.getMethodName()));
  }

  private Resolution refuse(Class<?> type, Predicate<Method> wanted) {
    for (Method test : testsOf(type).stream().filter(wanted).toList()) {
      Refusal.add(
          root,
          type,
          test.getName() + "()",
          MethodSource.from(type, test),
          type.getName() + problem);
    }
    for (Class<?> inner : type.getDeclaredClasses()) {
      if (!Modifier.isStatic(inner.getModifiers())) {
        refuse(inner, wanted);
      }
    }
    return Resolution.unresolved();
  }
}
