package io.deepmock.junit.internal.execution;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.extension.Attempts;
import io.deepmock.junit.internal.jupiter.ExtensionDetection;
import io.deepmock.junit.internal.jupiter.Jupiter;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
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
  private final Execution run;
  private final List<Discovered> methods;
  private final List<UniqueId> subjects;
  private final NestedEvents events;

  /** The methods are those at or below the subjects, or the template of a subject that is a row. */
  NestedRun(Execution run, List<Discovered> methods, List<UniqueId> subjects) {
    this.run = run;
    this.methods = methods;
    this.subjects = subjects;
    events = new NestedEvents(run, subjects);
  }

  void execute() {
    Discovered first = methods.get(0);
    Throwable failure = null;
    try {
      if (first.isolation == null) {
        runJupiter(null, true);
      } else if (skipsBeforeSetUp(first, first.isolation)) {
        return;
      } else {
        runInScope(first.isolation, TestScope.open(first.isolation, first.classes));
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    events.end(
        failure == null
            ? null
            : failure instanceof TestAbortedException
                ? TestExecutionResult.aborted(failure)
                : TestExecutionResult.failed(failure));
  }

  /** Reports what is known to be disabled, and returns whether that leaves nothing to run. */
  private boolean skipsBeforeSetUp(Discovered test, ScopeOptions isolation)
      throws ReflectiveOperationException {
    ConfigurationParameters configuration = run.request.getConfigurationParameters();
    if (!isolation.hasSetUp(test.classes.get(0)) || !Conditions.applyTo(test, configuration)) {
      return false;
    }
    try (TestScope bare = TestScope.open(isolation.withoutSetUp(), test.classes)) {
      List<Class<?>> classes = inScope(test.classes, bare.loader());
      List<UniqueId> path =
          Ids.classesAndMethodOf(
              subjects.size() == 1 ? subjects.get(0) : subjects.get(0).removeLastSegment());
      for (int i = 0; i < path.size(); i++) {
        Method method =
            i < classes.size() ? null : inScope(Objects.requireNonNull(test.method), bare.loader());
        String reason =
            new Conditions(configuration)
                .reasonFor(classes.subList(0, Math.min(i + 1, classes.size())), method);
        if (reason != null && run.reporter.knows(path.get(i))) {
          run.reporter.noteSkip(path.get(i), reason);
          subjects.forEach(run.reporter::finishIfReached);
          return true;
        }
      }
    }
    return false;
  }

  private void runInScope(ScopeOptions isolation, TestScope scope) throws Throwable {
    events.exportWith(scope::bringOut);
    List<Class<?>> classes = methods.get(0).classes;
    if (run.repeatsSetUpOf(classes.get(0))) {
      scope.repeats(() -> Conditions.beforeAllMethods(classes));
    }
    TemplateRows template = template();
    if (template != null && template.grows) {
      scope.onClose(
          Attempts.use(
              scope.loader(), new EarlierAttempts(template, subjects.get(0).toString(), scope)));
    }
    try (scope) {
      try (TestScope.Visit unused = scope.enter()) {
        run.testsAround(methods.get(0)).hideFrom(scope, methods);
        scope.setUp();
        runJupiter(scope.loader(), isolation.isPerClass());
      } catch (Throwable thrown) {
        throw scope.bringOut(thrown);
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
    if (!NestedConfiguration.detectsExtensions(run.request.getConfigurationParameters())) {
      ExtensionDetection.begin();
    }
    try {
      Jupiter.execute(Jupiter.request(run.request, root, events, configuration));
    } finally {
      ExtensionDetection.end();
    }
  }

  private static DiscoverySelector select(Discovered test, @Nullable ClassLoader scope)
      throws ReflectiveOperationException {
    List<Class<?>> classes = inScope(test.classes, scope);
    Method method = inScope(Objects.requireNonNull(test.method), scope);
    Class<?> own = classes.remove(classes.size() - 1);
    return classes.isEmpty()
        ? DiscoverySelectors.selectMethod(own, method)
        : DiscoverySelectors.selectNestedMethod(classes, own, method);
  }

  private static Method inScope(Method outer, @Nullable ClassLoader scope)
      throws ReflectiveOperationException {
    return inScope(List.of(outer.getDeclaringClass()), scope)
        .get(0)
        .getDeclaredMethod(
            outer.getName(),
            inScope(List.of(outer.getParameterTypes()), scope).toArray(new Class<?>[0]));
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
    TemplateRows template = template();
    List<Mirror> rows = template == null || template.grows ? null : template.rows();
    return rows == null
        ? method
        : DiscoverySelectors.selectIteration(
            method, Ids.numberOf(subject.getLastSegment()) - 1, rows.size() - 1, rows.size());
  }

  /** Null unless the subject is a row of a method. */
  private @Nullable TemplateRows template() {
    UniqueId subject = subjects.get(0);
    return subject.getLastSegment().getType().equals(Ids.METHOD_ROW)
        ? run.rowsOf(subject.removeLastSegment())
        : null;
  }

  /** Carries failures from scope to scope, each of which has exception classes of its own. */
  private record EarlierAttempts(TemplateRows template, String current, TestScope scope)
      implements Attempts.Log {
    @Override
    public @Nullable Throwable earlierFailureOf(String row) {
      Throwable failure = row.equals(current) ? null : template.failures.get(row);
      return failure == null ? null : scope.bringIn(failure);
    }

    @Override
    public void failed(String row, Throwable thrown) {
      template.failures.put(row, scope.bringOut(thrown));
    }
  }
}
