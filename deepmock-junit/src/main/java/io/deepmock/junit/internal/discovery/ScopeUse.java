package io.deepmock.junit.internal.discovery;

import io.deepmock.MockScope;
import io.deepmock.junit.internal.descriptor.Planned;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Finds tests that ask for a {@code MockScope}, so that one without the annotation is told why not.
 */
final class ScopeUse {
  private static final List<Class<? extends Annotation>> LIFECYCLE =
      List.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class);

  private ScopeUse() {}

  static boolean isIn(Planned planned) {
    if (planned.method != null) {
      return takesScope(planned.method);
    }
    return isAround(planned.classes.get(planned.classes.size() - 1))
        || planned.members().stream().anyMatch(ScopeUse::isIn);
  }

  private static boolean isAround(Class<?> testClass) {
    try {
      return findAround(testClass);
    } catch (LinkageError brokenClass) {
      // Jupiter will fail this one class; here it would fail the whole discovery.
      return false;
    }
  }

  private static boolean findAround(Class<?> testClass) {
    boolean found =
        Arrays.stream(testClass.getDeclaredConstructors()).anyMatch(ScopeUse::takesScope);
    for (Class<?> type = testClass; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        found |=
            takesScope(method)
                && LIFECYCLE.stream()
                    .anyMatch(annotation -> AnnotationSupport.isAnnotated(method, annotation));
      }
    }
    return found;
  }

  private static boolean takesScope(Executable code) {
    return List.of(code.getParameterTypes()).contains(MockScope.class);
  }
}
