package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;

/**
 * Has Jupiter discover a planned test again, from a scope's classes. The selectors only save time:
 * the layers decide what runs.
 *
 * @param scope null for the real classes
 */
record Twins(
    Execution execution, @Nullable ClassLoader scope, ConfigurationParameters configuration) {
  /** The first scope in a row of a class template announces all the tests of that row. */
  static boolean needsWholeClass(Execution execution, UniqueId subject) {
    boolean isRow = subject.getLastSegment().getType().equals(Ids.METHOD_ROW);
    return !execution.reporter.knows(isRow ? subject.removeLastSegment() : subject);
  }

  /** A root of Jupiter's, with the subject below it and nothing that is not planned. */
  TestDescriptor around(UniqueId subject, Planned planned) throws ReflectiveOperationException {
    Method method = planned.method;
    TestDescriptor root = method == null ? null : byRowIds(subject);
    if (root == null) {
      root =
          execution.discover(
              List.of(
                  method == null || needsWholeClass(execution, subject)
                      ? DiscoverySelectors.selectClass(of(planned.classes).get(0))
                      : select(of(planned.classes), of(method))),
              configuration);
    }
    root.getChildren().forEach(planned.topLevel()::trim);
    root.accept(TestDescriptor::prune);
    return root;
  }

  /** Spares Jupiter naming every row again; null if that cannot be done. */
  private @Nullable TestDescriptor byRowIds(UniqueId row) {
    UniqueId template = row.removeLastSegment();
    TemplateRows rows = execution.templates.get(template);
    if (rows == null
        || !rows.mayBeNarrowed()
        || template.getSegments().stream().anyMatch(Ids::isDynamic)) {
      return null;
    }
    int last = rows.known().size();
    TestDescriptor root =
        execution.discover(
            Stream.of(
                    Ids.row(template, 1), row, Ids.row(template, last), Ids.row(template, last + 1))
                .map(DiscoverySelectors::selectUniqueId)
                .toList(),
            configuration);
    return root.findByUniqueId(template).isPresent() ? root : null;
  }

  private static DiscoverySelector select(List<Class<?>> classes, Method method) {
    Class<?> own = classes.get(classes.size() - 1);
    return classes.size() == 1
        ? DiscoverySelectors.selectMethod(own, method)
        : DiscoverySelectors.selectNestedMethod(
            classes.subList(0, classes.size() - 1), own, method);
  }

  Method of(Method real) throws ReflectiveOperationException {
    return of(List.of(real.getDeclaringClass()))
        .get(0)
        .getDeclaredMethod(
            real.getName(), of(List.of(real.getParameterTypes())).toArray(new Class<?>[0]));
  }

  List<Class<?>> of(List<Class<?>> real) throws ClassNotFoundException {
    List<Class<?>> twins = new ArrayList<>();
    for (Class<?> type : real) {
      twins.add(
          scope == null || type.isPrimitive() ? type : Class.forName(type.getName(), false, scope));
    }
    return twins;
  }
}
