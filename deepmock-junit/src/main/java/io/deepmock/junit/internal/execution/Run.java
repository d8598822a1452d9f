package io.deepmock.junit.internal.execution;

import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.extension.Attempts;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.Extension;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;
import org.opentest4j.TestAbortedException;

/**
 * The life of one scope, or of a class's plain tests. It has Jupiter discover the class again from
 * the scope's own classes, and gives those twins to the {@link Layer}s below it.
 */
final class Run extends Task {
  /** The test or row that the scope is for, or the class whose members share it. */
  private final UniqueId subject;

  private final Planned planned;
  private final @Nullable ScopeOptions isolation;
  private final boolean isForOneTest;

  private volatile @Nullable TestScope scope;
  private volatile @Nullable TestDescriptor topLevelTwin;
  private volatile @Nullable EngineExecutionContext rootContext;
  private volatile boolean reachedSubject;

  private Run(
      Execution execution,
      UniqueId subject,
      Planned planned,
      @Nullable ScopeOptions isolation,
      Function<Layer, List<Task>> inside) {
    super(execution);
    this.subject = subject;
    this.planned = planned;
    this.isolation = isolation;
    isForOneTest = isolation != null && !isolation.isPerClass();
    UniqueId topLevel = Ids.next(execution.discovery.getUniqueId(), subject);
    addChild(
        new Layer(this, topLevel, id -> topLevelTwin, () -> Objects.requireNonNull(rootContext))
            .leadingTo(subject, inside));
  }

  static Run ofOneTest(Execution execution, UniqueId testOrRow, Planned test) {
    return new Run(execution, testOrRow, test, test.isolation, layer -> List.of());
  }

  static Run shared(
      Execution execution,
      UniqueId id,
      Planned container,
      @Nullable ScopeOptions isolation,
      Function<Layer, List<Task>> inside) {
    return new Run(execution, id, container, isolation, inside);
  }

  /** Makes this thread the run's, until the result is run. */
  Runnable enter() {
    return execution.contextLoaders.enter(loader());
  }

  @Nullable ClassLoader loader() {
    TestScope open = scope;
    return open == null ? null : open.loader();
  }

  @Override
  public void around(EngineExecutionContext context, Invocation<EngineExecutionContext> layers)
      throws Exception {
    Runnable leave = enter();
    try {
      if (execution.reporter.isSkipped(subject)) {
        return;
      }
      if (isolation == null) {
        discover(new NestedConfiguration(execution.request.getConfigurationParameters(), true));
        rootContext = execution.plainRoot;
        layers.invoke(context);
      } else if (!Conditions.skipBeforeSetUp(execution, subject, planned, isolation)) {
        runInScope(
            TestScope.open(
                NestedConfiguration.detectsExtensions(
                        execution.request.getConfigurationParameters())
                    ? isolation.sharedWith(Extension.class)
                    : isolation,
                planned.classes),
            () -> layers.invoke(context));
      }
    } finally {
      scope = null;
      topLevelTwin = null;
      rootContext = null;
      leave.run();
    }
  }

  private void runInScope(TestScope opened, ThrowableCollector.Executable layers) {
    scope = opened;
    if (execution.repeatsSetUpOf(planned.classes.get(0))) {
      opened.repeats(() -> Conditions.beforeAllMethods(planned.classes));
    }
    TemplateRows template = execution.templates.get(subject.removeLastSegment());
    if (template != null && template.grows) {
      opened.onClose(Attempts.use(opened.loader(), template.attemptsBefore(subject, opened)));
    }
    Runnable leave = enter();
    try (TestScope.Visit unused = opened.enter()) {
      if (planned.method != null && !Twins.needsWholeClass(execution, subject)) {
        execution.testsAround(planned).hideFrom(opened, planned.method);
      }
      opened.setUp();
      withRootContext(layers);
    } catch (Throwable thrown) {
      finished(execution.discovery.getUniqueId(), resultOf(thrown));
    } finally {
      leave.run();
    }
    close(opened);
  }

  /** Only an execution makes a root context, with its extensions and its store, and closes it. */
  private void withRootContext(ThrowableCollector.Executable layers)
      throws ReflectiveOperationException {
    NestedConfiguration configuration =
        new NestedConfiguration(execution.request.getConfigurationParameters(), false);
    TestDescriptor root = discover(configuration);
    UniqueId rootId = root.getUniqueId();
    for (TestDescriptor twin : List.copyOf(root.getChildren())) {
      root.removeChild(twin);
      twin.setParent(root);
    }
    root.addChild(
        new Task(execution) {
          @Override
          public EngineExecutionContext execute(
              EngineExecutionContext context, DynamicTestExecutor executor) {
            rootContext = context;
            ThrowableCollector collector = new ThrowableCollector(thrown -> false);
            collector.execute(layers);
            collector.assertEmpty();
            return context;
          }

          @Override
          void skipped(String reason) {
            Run.this.skipped(reason);
          }

          @Override
          void finished(TestExecutionResult result) {
            Run.this.finished(rootId, result);
          }
        });
    execution.execute(root, configuration, result -> finished(rootId, result));
  }

  private TestDescriptor discover(NestedConfiguration configuration)
      throws ReflectiveOperationException {
    // The tasks have the order, except in the rows of a class template, which Jupiter fills itself.
    if (!planned.hasClassTemplate()
        && subject.getSegments().stream().noneMatch(Ids::isClassTemplate)) {
      configuration.withoutClassOrder();
    }
    TestDescriptor root = new Twins(execution, loader(), configuration).around(subject, planned);
    topLevelTwin = root.findByUniqueId(Ids.next(root.getUniqueId(), subject)).orElse(null);
    return root;
  }

  private void close(TestScope opened) {
    try {
      opened.close();
    } catch (RuntimeException | Error failure) {
      // A skipped test leaves its fixture's patches unused, and that is no failure.
      if (!execution.reporter.isSkipped(subject)) {
        execution.reporter.addResult(
            execution.reporter.nearest(subject, any -> true), resultOf(failure));
      }
    }
  }

  private static TestExecutionResult resultOf(Throwable thrown) {
    return thrown instanceof TestAbortedException
        ? TestExecutionResult.aborted(thrown)
        : TestExecutionResult.failed(thrown);
  }

  void started(UniqueId id) {
    reachedSubject |= id.equals(subject);
    execution.reporter.start(id);
  }

  /** Reports how a twin ended, or how the scope itself did if the id is the root's. */
  void finished(UniqueId id, TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
      return;
    }
    TestScope open = scope;
    Throwable failure =
        result.getThrowable().map(it -> open == null ? it : open.bringOut(it)).orElse(null);
    execution.reporter.addResult(
        ownerOfFailureIn(id),
        result.getStatus() == TestExecutionResult.Status.FAILED
            ? TestExecutionResult.failed(failure)
            : TestExecutionResult.aborted(failure));
  }

  /**
   * What keeps a test from running in its own scope, such as its {@code @BeforeAll}, is that test's
   * failure. It is never a template's, since build tools rerun only tests and classes.
   */
  private UniqueId ownerOfFailureIn(UniqueId id) {
    Reporter reporter = execution.reporter;
    TemplateRows template = execution.templates.get(subject.removeLastSegment());
    if (template != null && isForOneTest) {
      template.announce(subject, reporter);
    }
    if (isForOneTest && subject.hasPrefix(id) && reporter.isWaitingTest(subject)) {
      return subject;
    }
    if (!id.equals(execution.discovery.getUniqueId())) {
      return reporter.nearest(id, any -> true);
    }
    return reporter.nearest(
        subject, it -> reachedSubject || it.getSource().orElse(null) instanceof ClassSource);
  }

  @Override
  void skipped(String reason) {
    execution.reporter.noteSkip(execution.reporter.nearest(subject, any -> true), reason);
  }

  @Override
  void finished(TestExecutionResult result) {
    finished(execution.discovery.getUniqueId(), result);
  }
}
