package io.deepmock.testng.internal;

import io.deepmock.internal.integration.Internals;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.testng.WithoutIsolation;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.testng.ITestNGListener;
import org.testng.annotations.AfterGroups;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.AfterTest;
import org.testng.annotations.BeforeGroups;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.BeforeTest;
import org.testng.annotations.Factory;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

/** Reads the annotations of TestNG classes. */
final class TestClasses {
  private TestClasses() {}

  /** An annotation of the class, or of one of its annotations. */
  static <A extends Annotation> @Nullable A find(Class<?> type, Class<A> kind) {
    return find(type, kind, new HashSet<>());
  }

  private static <A extends Annotation> @Nullable A find(
      Class<?> type, Class<A> kind, Set<Class<?>> seen) {
    A found = type.getAnnotation(kind);
    for (Annotation other : type.getAnnotations()) {
      found =
          found == null && seen.add(other.annotationType())
              ? find(other.annotationType(), kind, seen)
              : found;
    }
    return found;
  }

  /** JUnit's annotation counts too, for a build that runs both. */
  static boolean isExempt(Class<?> type) {
    return find(type, WithoutIsolation.class) != null
        || Stream.of(type.getAnnotations())
            .anyMatch(
                one -> one.annotationType().getName().equals("io.deepmock.junit.WithoutIsolation"));
  }

  /** The class and those above it, interfaces too. */
  static Stream<Class<?>> lineage(@Nullable Class<?> type) {
    return type == null || type == Object.class
        ? Stream.empty()
        : Stream.concat(
            Stream.of(type),
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(TestClasses::lineage));
  }

  static Stream<Method> methods(Class<?> type) {
    return lineage(type).flatMap(each -> Stream.of(each.getDeclaredMethods()));
  }

  /** The names of the methods that TestNG takes for tests. */
  static Set<String> testsOf(Class<?> type) {
    return methods(type)
        .filter(
            method ->
                method.isAnnotationPresent(Test.class)
                    || (Modifier.isPublic(method.getModifiers())
                        && lineage(method.getDeclaringClass())
                            .anyMatch(each -> each.isAnnotationPresent(Test.class))))
        .map(Method::getName)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether TestNG has anything to do with this class. It passes over one that does not link. */
  static boolean concernsTestNg(Class<?> type) {
    try {
      return !type.isInterface()
          && (Stream.concat(lineage(type), methods(type))
                  .flatMap(element -> Stream.of(element.getDeclaredAnnotations()))
                  .anyMatch(
                      one ->
                          one.annotationType().getPackageName().equals(Test.class.getPackageName()))
              || Stream.of(type.getDeclaredClasses()).anyMatch(TestClasses::concernsTestNg));
    } catch (LinkageError broken) {
      return false;
    }
  }

  /** The test classes that this one's factory methods make. */
  static List<Class<?>> productsOf(Class<?> type) {
    return methods(type)
        .filter(method -> method.isAnnotationPresent(Factory.class))
        .flatMap(factory -> Internals.classesUsedBy(factory, true).stream())
        .flatMap(name -> load(name, type).stream())
        .filter(made -> made != type && concernsTestNg(made))
        .distinct()
        .toList();
  }

  /** The listeners that TestNG makes because of this class. */
  static List<Class<?>> listenersOf(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.of(type).filter(ITestNGListener.class::isAssignableFrom),
            lineage(type)
                .flatMap(each -> Stream.ofNullable(each.getAnnotation(Listeners.class)))
                .flatMap(named -> Stream.of(named.value())))
        .toList();
  }

  /**
   * The methods that prepare a whole suite, a {@code <test>} or a group, and not just their class.
   */
  static Stream<Method> wideSetUpOf(Class<?> type) {
    return methods(type)
        .filter(
            method ->
                Stream.of(BeforeSuite.class, BeforeTest.class, BeforeGroups.class)
                    .anyMatch(method::isAnnotationPresent));
  }

  static boolean hasWideTearDown(Class<?> type) {
    return methods(type)
        .anyMatch(
            method ->
                Stream.of(AfterSuite.class, AfterTest.class, AfterGroups.class)
                    .anyMatch(method::isAnnotationPresent));
  }

  static Optional<Class<?>> load(String name, Class<?> beside) {
    try {
      return Optional.of(Class.forName(name, false, beside.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** The class outside any scope. A tool may hand back a copy that an earlier run showed it. */
  static Class<?> real(Class<?> type) {
    TestScope scope = TestScope.of(type);
    try {
      return scope == null
          ? type
          : Class.forName(type.getName(), false, scope.loader().getParent());
    } catch (ClassNotFoundException onlyInTheScope) {
      return type;
    }
  }
}
