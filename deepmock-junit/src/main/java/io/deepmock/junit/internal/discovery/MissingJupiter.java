package io.deepmock.junit.internal.discovery;

import io.deepmock.junit.internal.descriptor.Refusal;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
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
 * Fails the Jupiter tests of a run that lacks Jupiter's engine. The Launcher objects only to a run
 * with no engine at all, so with ours present it would pass having run nothing.
 */
final class MissingJupiter implements SelectorResolver {
  private static final String FIX =
      "Add the test dependency org.junit.jupiter:junit-jupiter, in the version of your JUnit.";

  private final TestDescriptor root;

  private MissingJupiter(TestDescriptor root) {
    this.root = root;
  }

  static void refuseTests(EngineDiscoveryRequest request, TestDescriptor root) {
    EngineDiscoveryRequestResolver.builder()
        .addClassContainerSelectorResolver(type -> !testsOf(type).isEmpty())
        .addSelectorResolver(new MissingJupiter(root))
        .build()
        .resolve(request, root);
  }

  private static List<Method> testsOf(Class<?> type) {
    try {
      return Modifier.isAbstract(type.getModifiers())
          ? List.of()
          : ReflectionSupport.findMethods(
              type,
              method ->
                  Stream.of(Test.class, TestTemplate.class, TestFactory.class)
                      .anyMatch(kind -> AnnotationSupport.isAnnotated(method, kind)),
              HierarchyTraversalMode.TOP_DOWN);
    } catch (LinkageError noJupiterApiEither) {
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
          type.getName()
              + " has Jupiter tests, but Jupiter's engine (junit-jupiter-engine) is not on the class path, so they cannot run.\n"
              + FIX);
    }
    for (Class<?> inner : type.getDeclaredClasses()) {
      if (!Modifier.isStatic(inner.getModifiers())) {
        refuse(inner, wanted);
      }
    }
    return Resolution.unresolved();
  }
}
