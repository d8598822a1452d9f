package io.deepmock.junit.internal.engine;

import io.deepmock.internal.scope.Session;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.opentest4j.TestAbortedException;

/** Has Jupiter run some tests once: in a new scope, or as they are if they are plain. */
final class NestedRun {
  private final Run run;
  private final List<Discovered> methods;
  private final List<UniqueId> subjects;
  private final Relay relay;

  /** The methods are those at or below the subjects, or the template of a subject that is a row. */
  NestedRun(Run run, List<Discovered> methods, List<UniqueId> subjects) {
    this.run = run;
    this.methods = methods;
    this.subjects = subjects;
    relay = new Relay(run, subjects);
  }

  void execute() {
    Discovered first = methods.get(0);
    Throwable failure = null;
    try {
      if (first.isolation == null) {
        runJupiter(null, true);
      } else {
        runInScope(first.isolation, first.isolation.open(first.classes));
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    relay.end(
        failure == null
            ? null
            : failure instanceof TestAbortedException
                ? TestExecutionResult.aborted(failure)
                : TestExecutionResult.failed(failure));
  }

  private void runInScope(Isolation isolation, Session session) throws Throwable {
    relay.exportWith(session::export);
    try (session) {
      ClassLoader outer = session.enter();
      try {
        run.testsAround(methods.get(0)).hideFrom(session, methods);
        isolation.prepare(session);
        runJupiter(session.loader(), isolation.isPerClass());
      } catch (Throwable thrown) {
        throw session.export(thrown);
      } finally {
        session.exit(outer);
      }
    }
  }

  private void runJupiter(@Nullable ClassLoader scope, boolean mayBeParallel)
      throws ReflectiveOperationException {
    ConfigurationParameters configuration =
        new NestedConfiguration(run.request.getConfigurationParameters(), mayBeParallel);
    List<DiscoverySelector> selectors = new ArrayList<>();
    for (Discovered test : methods) {
      selectors.add(narrowed(select(test, scope)));
    }
    TestDescriptor root =
        Jupiter.discover(
            run.discovery.getUniqueId(),
            run.discovery.request,
            new Jupiter.Overrides(selectors, false, configuration, EngineDiscoveryListener.NOOP));
    root.accept(TestDescriptor::prune);
    if (!run.selection.isAll() || subjects.get(0).getSegments().stream().anyMatch(Ids::isDynamic)) {
      new RowGate(
              run,
              id ->
                  run.selection.wants(id)
                      && subjects.stream()
                          .anyMatch(subject -> subject.hasPrefix(id) || id.hasPrefix(subject)))
          .install(root);
    }
    Jupiter.execute(Jupiter.request(run.request, root, relay, configuration));
  }

  private static DiscoverySelector select(Discovered test, @Nullable ClassLoader scope)
      throws ReflectiveOperationException {
    Method outer = Objects.requireNonNull(test.method);
    List<Class<?>> classes = inScope(test.classes, scope);
    Method method =
        inScope(List.of(outer.getDeclaringClass()), scope)
            .get(0)
            .getDeclaredMethod(
                outer.getName(),
                inScope(List.of(outer.getParameterTypes()), scope).toArray(new Class<?>[0]));
    Class<?> own = classes.remove(classes.size() - 1);
    return classes.isEmpty()
        ? DiscoverySelectors.selectMethod(own, method)
        : DiscoverySelectors.selectNestedMethod(classes, own, method);
  }

  private static List<Class<?>> inScope(List<Class<?>> types, @Nullable ClassLoader scope)
      throws ClassNotFoundException {
    List<Class<?>> twins = new ArrayList<>();
    for (Class<?> type : types) {
      twins.add(
          scope == null || type.isPrimitive() ? type : Class.forName(type.getName(), false, scope));
    }
    return twins;
  }

  /** Spares Jupiter naming every row again: only this one, the last, and any after it matter. */
  private DiscoverySelector narrowed(DiscoverySelector method) {
    UniqueId subject = subjects.get(0);
    Census census =
        subject.getLastSegment().getType().equals(Ids.METHOD_ROW)
            ? run.censusOf(subject.removeLastSegment())
            : null;
    List<Mirror> rows = census == null ? null : census.rows();
    return rows == null
        ? method
        : DiscoverySelectors.selectIteration(
            method, Ids.numberOf(subject.getLastSegment()) - 1, rows.size() - 1, rows.size());
  }
}
