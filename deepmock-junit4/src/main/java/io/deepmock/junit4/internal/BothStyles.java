package io.deepmock.junit4.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import junit.framework.TestCase;
import org.junit.After;
import org.junit.Before;
import org.junit.internal.runners.statements.RunAfters;
import org.junit.internal.runners.statements.RunBefores;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.Statement;

/**
 * Runs a {@code TestCase} that also has JUnit 4's annotations. Each of JUnit's own runners would
 * pass over one of the two styles in silence.
 */
final class BothStyles extends PlainRunner {
  BothStyles(Class<?> testClass) throws InitializationError {
    super(testClass);
  }

  @Override
  protected List<FrameworkMethod> computeTestMethods() {
    List<FrameworkMethod> tests = new ArrayList<>(super.computeTestMethods());
    List<String> annotated = tests.stream().map(FrameworkMethod::getName).toList();
    Stream.of(getTestClass().getJavaClass().getMethods())
        .filter(method -> isNamedAsTest(method) && !annotated.contains(method.getName()))
        .sorted(Comparator.comparing(Method::getName))
        .forEach(method -> tests.add(new FrameworkMethod(method)));
    return tests;
  }

  private static boolean isNamedAsTest(Method method) {
    return method.getName().startsWith("test")
        && method.getParameterCount() == 0
        && method.getReturnType() == void.class;
  }

  @Override
  protected Statement withBefores(FrameworkMethod method, Object test, Statement next) {
    ((TestCase) test).setName(method.getName());
    return super.withBefores(
        method, test, new RunBefores(next, unlessAnnotated("setUp", Before.class), test));
  }

  @Override
  protected Statement withAfters(FrameworkMethod method, Object test, Statement next) {
    return super.withAfters(
        method, test, new RunAfters(next, unlessAnnotated("tearDown", After.class), test));
  }

  private List<FrameworkMethod> unlessAnnotated(String name, Class<? extends Annotation> mark) {
    if (getTestClass().getAnnotatedMethods(mark).stream()
        .anyMatch(method -> method.getName().equals(name))) {
      return List.of();
    }
    try {
      Method method = TestCase.class.getDeclaredMethod(name);
      method.setAccessible(true);
      return List.of(new FrameworkMethod(method));
    } catch (NoSuchMethodException e) {
      throw new LinkageError("This JUnit's TestCase has no " + name, e);
    }
  }
}
