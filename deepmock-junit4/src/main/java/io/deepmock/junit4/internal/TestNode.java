package io.deepmock.junit4.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.Test;
import org.junit.runner.Description;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.manipulation.Sortable;
import org.junit.runner.manipulation.Sorter;

/** A test, or a group of them such as a parameterized row. It refers to no class of a scope. */
public final class TestNode implements Filterable, Sortable {
  final @Nullable TestNode parent;

  /** Null for a group, or for a test that is not one method. */
  final @Nullable Method method;

  /** All of them, in the delegate's order. */
  final List<TestNode> found = new ArrayList<>();

  /** Those that are to run, in the order they are to run in. */
  final List<TestNode> children = new ArrayList<>();

  final Description label;

  /** The class of this test, or else of the nearest group around it that has one. */
  final Class<?> owner;

  /** Its place in its parent's {@link #found}. */
  final int index;

  /** Whether the label is the very description that a runner of the real class gave. */
  private final boolean isOriginal;

  TestNode(Description original, Class<?> testClass, boolean isOriginal) {
    this(original, null, testClass, isOriginal, new HashMap<>());
  }

  /** Copies the delegate's description, with the real classes in place of a scope's. */
  private TestNode(
      Description original,
      @Nullable TestNode parent,
      Class<?> testClass,
      boolean isOriginal,
      Map<Class<?>, Map<String, Method>> methods) {
    this.parent = parent;
    this.isOriginal = isOriginal;
    index = parent == null ? 0 : parent.found.size();
    Class<?> named = parent == null ? testClass : load(original.getClassName(), testClass);
    owner = named != null || parent == null ? Objects.requireNonNull(named) : parent.owner;
    String name = original.getMethodName();
    method =
        named == null || name == null
            ? null
            : methods.computeIfAbsent(owner, TestNode::methodsOf).get(withoutRow(name));
    Annotation[] annotations = method == null ? new Annotation[0] : method.getAnnotations();
    label =
        isOriginal
            ? original
            : named == null
                ? Description.createSuiteDescription(original.getDisplayName())
                : name == null || parent == null
                    ? Description.createSuiteDescription(owner)
                    : Description.createTestDescription(owner, name, annotations);
    original
        .getChildren()
        .forEach(child -> found.add(new TestNode(child, this, testClass, isOriginal, methods)));
    children.addAll(found);
  }

  private static @Nullable Class<?> load(String name, Class<?> testClass) {
    try {
      return name.equals(testClass.getName())
          ? testClass
          : name.startsWith("[") ? null : Class.forName(name, false, testClass.getClassLoader());
    } catch (ClassNotFoundException | NoClassDefFoundError justAName) {
      return null;
    }
  }

  private static Map<String, Method> methodsOf(Class<?> type) {
    Map<String, Method> byName = new HashMap<>();
    for (Method method : type.getMethods()) {
      byName.merge(
          method.getName(),
          method,
          (one, other) -> one.isAnnotationPresent(Test.class) ? one : other);
    }
    return byName;
  }

  /** {@code adds} for {@code adds[2: a]}. */
  static String withoutRow(String methodName) {
    int row = methodName.indexOf('[');
    return row <= 0 ? methodName : methodName.substring(0, row);
  }

  boolean isTest() {
    return parent != null && found.isEmpty();
  }

  Stream<TestNode> tests() {
    return isTest() ? Stream.of(this) : children.stream().flatMap(TestNode::tests);
  }

  long countFound() {
    return isTest() ? 1 : found.stream().mapToLong(TestNode::countFound).sum();
  }

  Description describe() {
    if (isTest() || isOriginal) {
      return label;
    }
    Description description = label.childlessCopy();
    children.forEach(child -> description.addChild(child.describe()));
    return description;
  }

  @Override
  public void filter(Filter filter) throws NoTestsRemainException {
    for (Iterator<TestNode> each = children.iterator(); each.hasNext(); ) {
      TestNode child = each.next();
      try {
        if (filter.shouldRun(child.describe())) {
          child.filter(filter);
        } else {
          each.remove();
        }
      } catch (NoTestsRemainException none) {
        each.remove();
      }
    }
    if (children.isEmpty() && !isTest()) {
      throw new NoTestsRemainException();
    }
  }

  @Override
  public void sort(Sorter sorter) {
    children.forEach(child -> child.sort(sorter));
    children.sort(Comparator.comparing(TestNode::describe, sorter));
  }
}
