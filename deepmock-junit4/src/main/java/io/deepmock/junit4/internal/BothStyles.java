package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.After;
import org.junit.Before;
import org.junit.internal.runners.statements.RunAfters;
import org.junit.internal.runners.statements.RunBefores;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.Statement;
import org.junit.runners.model.TestClass;

/**
 * Runs a {@code TestCase} that also has JUnit 4's annotations. Each of JUnit's own runners would
 * pass over one of the two styles in silence.
 */
final class BothStyles extends PlainRunner {
  /** Of the test that is being built. JUnit 4.12 does not pass it to {@link #createTest}. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<String> name = new ThreadLocal<>();

  BothStyles(Class<?> testClass, ScopePlan plan) throws InitializationError {
    super(testClass, plan);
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

  /** As in JUnit 3, the constructor may take the test's name, and there may be several. */
  @Override
  protected void validateConstructor(List<Throwable> errors) {
    try {
      var unused = TestSuite.getTestConstructor(getTestClass().getJavaClass());
    } catch (NoSuchMethodException e) {
      errors.add(
          new MisuseException(
              getTestClass().getName()
                  + " cannot be built.\nGive it a public constructor with no parameters, or with the test's name.",
              e));
    }
  }

  @Override
  protected Object createTest() throws ReflectiveOperationException {
    Constructor<?> constructor = TestSuite.getTestConstructor(getTestClass().getJavaClass());
    return constructor.getParameterCount() == 0
        ? constructor.newInstance()
        : constructor.newInstance(name.get());
  }

  @Override
  protected Statement methodBlock(FrameworkMethod method) {
    name.set(method.getName());
    try {
      return super.methodBlock(method);
    } finally {
      name.remove();
    }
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

  private List<FrameworkMethod> unlessAnnotated(String fixture, Class<? extends Annotation> mark) {
    if (getTestClass().getAnnotatedMethods(mark).stream()
        .anyMatch(method -> method.getName().equals(fixture))) {
      return List.of();
    }
    try {
      Method method = TestCase.class.getDeclaredMethod(fixture);
      method.setAccessible(true);
      return List.of(new FrameworkMethod(method));
    } catch (NoSuchMethodException e) {
      throw new LinkageError("This JUnit's TestCase has no " + fixture, e);
    }
  }

  @Override
  @SuppressWarnings("deprecation") // JUnit 4.12 has no other way in.
  protected final TestClass createTestClass(Class<?> type) {
    return AnyTestClass.of(type);
  }
}
