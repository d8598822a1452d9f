package io.deepmock.junit4.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.runners.model.FrameworkField;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.TestClass;

/** JUnit 4's view of a class refuses one with several constructors, as a JUnit 3 test may have. */
final class AnyTestClass {
  private AnyTestClass() {}

  @SuppressWarnings("NullAway") // JUnit's own suites pass null too.
  static TestClass of(Class<?> type) {
    if (type.getConstructors().length <= 1) {
      return new TestClass(type);
    }
    return new TestClass(null) {
      @Override
      protected void scanAnnotatedMembers(
          Map<Class<? extends Annotation>, List<FrameworkMethod>> methods,
          Map<Class<? extends Annotation>, List<FrameworkField>> fields) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
          Stream.of(org.junit.internal.MethodSorter.getDeclaredMethods(each))
              .forEach(method -> addToAnnotationLists(new FrameworkMethod(method), methods));
          Stream.of(each.getDeclaredFields())
              .sorted(Comparator.comparing(Field::getName))
              .forEach(field -> addToAnnotationLists(frameworkField(field), fields));
        }
      }

      @Override
      public Class<?> getJavaClass() {
        return type;
      }

      @Override
      public String getName() {
        return type.getName();
      }

      @Override
      public Annotation[] getAnnotations() {
        return type.getAnnotations();
      }

      @Override
      public <T extends Annotation> T getAnnotation(Class<T> annotation) {
        return type.getAnnotation(annotation);
      }
    };
  }

  /** Its constructor is public only from JUnit 4.13. */
  private static FrameworkField frameworkField(Field field) {
    try {
      Constructor<FrameworkField> constructor =
          FrameworkField.class.getDeclaredConstructor(Field.class);
      constructor.setAccessible(true);
      return constructor.newInstance(field);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JUnit's FrameworkField cannot be made", e);
    }
  }
}
