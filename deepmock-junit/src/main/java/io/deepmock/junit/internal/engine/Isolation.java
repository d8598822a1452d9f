package io.deepmock.junit.internal.engine;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.internal.scope.ScopeBackend;
import io.deepmock.internal.scope.Session;
import io.deepmock.internal.spi.Settings;
import io.deepmock.junit.IsolatedMocks;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The annotations that apply to a test, outermost first, and the scope that they ask for. */
record Isolation(List<IsolatedMocks> annotations) {

  /** Null if neither the element nor anything around it is annotated. */
  static @Nullable Isolation of(AnnotatedElement element, @Nullable Isolation around) {
    IsolatedMocks own = AnnotationSupport.findAnnotation(element, IsolatedMocks.class).orElse(null);
    List<IsolatedMocks> all = new ArrayList<>(around == null ? List.of() : around.annotations);
    if (own == null || (!all.isEmpty() && all.get(all.size() - 1).equals(own))) {
      return around;
    }
    all.add(own);
    return new Isolation(List.copyOf(all));
  }

  boolean isPerClass() {
    return annotations.get(annotations.size() - 1).per() == IsolatedMocks.Per.CLASS;
  }

  private <T> List<T> all(Function<IsolatedMocks, T[]> attribute) {
    return annotations.stream().map(attribute).flatMap(Arrays::stream).distinct().toList();
  }

  Session open(List<Class<?>> testClasses) {
    Class<?> test = testClasses.get(0);
    List<Class<?>> holders = new ArrayList<>(testClasses);
    holders.addAll(all(IsolatedMocks::setup));
    return Session.open(settings(test), test, holders, false);
  }

  boolean hasSetUp(Class<?> test) {
    return !all(IsolatedMocks::setup).isEmpty() || !settings(test).setups().isEmpty();
  }

  /** A scope with the same classes, in which no set-up has run. */
  Session openBare(List<Class<?>> testClasses) {
    return Session.open(
        settings(testClasses.get(0)).withoutSetups(), testClasses.get(0), testClasses, false);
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

  /** The methods that each scope of these classes runs before its test. */
  List<Method> setUpMethods(List<Class<?>> testClasses) {
    return Stream.concat(
            beforeAllMethods(testClasses).stream(),
            all(IsolatedMocks::setup).stream()
                .flatMap(
                    setup -> ReflectionSupport.findMethod(setup, "run", MockScope.class).stream()))
        .toList();
  }

  private Settings settings(Class<?> test) {
    Settings settings = new ScopeBackend().defaults(test);
    for (IsolatedMocks annotation : annotations) {
      settings =
          withRules(withRules(settings, annotation.isolate(), true), annotation.share(), false);
      for (IsolatedMocks.Replace replace : annotation.replace()) {
        settings = settings.withReplacement(replace.name(), replace.with().getName());
      }
      for (Class<?> dropped : annotation.withoutAnnotations()) {
        settings = settings.withoutAnnotation(dropped.getName());
      }
      settings = settings.withStrict(settings.strict() || annotation.strict());
    }
    return settings;
  }

  private static Settings withRules(Settings settings, String[] names, boolean isolate) {
    Settings changed = settings;
    for (String given : names) {
      String name = Settings.normalName(given);
      if (name == null) {
        throw new MisuseException(
            "\""
                + given
                + "\" in @IsolatedMocks is not a package or class name.\nGive one name for each string, such as \"com.acme\".");
      }
      changed = changed.withRule(name, isolate);
    }
    return changed;
  }

  /** Runs inside the scope, before the test class is initialized. */
  void prepare(Session session) throws Throwable {
    all(IsolatedMocks::skipInitializers).forEach(session.scope()::skipInitializer);
    for (Class<?> setup : all(IsolatedMocks::setup)) {
      build(Class.forName(setup.getName(), false, session.loader())).run(session.scope());
    }
  }

  private static MockScope.Body build(Class<?> setup) {
    try {
      Constructor<?> constructor = setup.getDeclaredConstructor();
      constructor.setAccessible(true);
      return (MockScope.Body) constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw new MisuseException(
          "The setup class "
              + setup.getName()
              + " cannot be built: its constructor threw "
              + e.getCause()
              + ".\nMove that work into its run method, or mend it.",
          e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new MisuseException(
          "The setup class "
              + setup.getName()
              + " cannot be built.\nMake it a top-level or static class that is not abstract, with a constructor that has no parameters.",
          e);
    }
  }
}
