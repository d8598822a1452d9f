package io.deepmock.junit.internal.execution;

import io.deepmock.internal.integration.Ledger;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.jupiter.ExtensionDetection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Stands in the tree for one of Jupiter's own nodes, its <i>twin</i>, which exists only once the
 * {@link Run} has begun. A twin runs only if a layer stands for it, so no selector has to be exact.
 */
final class Layer extends Task {
  final Run run;
  final UniqueId id;
  private final Function<UniqueId, @Nullable TestDescriptor> twins;
  private final Supplier<EngineExecutionContext> outerContext;

  /** Null unless this is a template, of which just one row is to run. */
  private @Nullable RowGate gate;

  private Role role = Role.PLACED;
  private volatile @Nullable Running running;

  /** Who hears of a layer's events. */
  enum Role {
    /** It has a {@link Place}, which settles it. */
    PLACED,
    /** Jupiter made it while running, and it is settled when it ends. */
    DYNAMIC,
    /** An attempt of a retrying test that is gone through again; it has been reported. */
    REPLAYED,
    /** The same, and test watchers do not hear of it either. */
    UNWATCHED;

    boolean isReported() {
      return this == PLACED || this == DYNAMIC;
    }
  }

  /** All that refers to the scope. The layer itself lasts as long as the execution. */
  private static final class Running {
    final TestDescriptor twin;
    final Map<UniqueId, TestDescriptor> children = new HashMap<>();
    final Runnable leave;
    volatile EngineExecutionContext context;

    Running(TestDescriptor twin, EngineExecutionContext context, Runnable leave) {
      this.twin = twin;
      this.context = context;
      this.leave = leave;
      twin.getChildren().forEach(child -> children.put(child.getUniqueId(), child));
    }

    @SuppressWarnings("unchecked")
    Node<EngineExecutionContext> node() {
      return (Node<EngineExecutionContext>) twin;
    }
  }

  Layer(
      Run run,
      UniqueId id,
      Function<UniqueId, @Nullable TestDescriptor> twins,
      Supplier<EngineExecutionContext> outerContext) {
    super(run.execution);
    this.run = run;
    this.id = id;
    this.twins = twins;
    this.outerContext = outerContext;
  }

  /** Adds the layers from here down to the target, and below them the tasks that it holds. */
  Layer leadingTo(UniqueId target, Function<Layer, List<Task>> inside) {
    if (id.equals(target)) {
      inside.apply(this).forEach(this::addChild);
    } else if (Ids.registersTests(id)) {
      gate = new RowGate(this, Ids.next(id, target), row -> around(row).leadingTo(target, inside));
    } else {
      addChild(towards(target, inside));
    }
    return this;
  }

  /** The next layer on the way to the target. */
  Layer towards(UniqueId target, Function<Layer, List<Task>> inside) {
    return new Layer(
            run, Ids.next(id, target), child -> running().children.get(child), this::context)
        .leadingTo(target, inside);
  }

  /** A layer for a row or dynamic test that the twin has just made. */
  Layer around(TestDescriptor made) {
    keepSelected(made);
    return new Layer(run, made.getUniqueId(), own -> made, this::context);
  }

  private void keepSelected(TestDescriptor parent) {
    for (TestDescriptor child : List.copyOf(parent.getChildren())) {
      if (execution.selection.wants(child.getUniqueId())) {
        keepSelected(child);
      } else {
        parent.removeChild(child);
      }
    }
  }

  Layer as(Role newRole) {
    role = newRole;
    return this;
  }

  private Task aroundAllOf(TestDescriptor made) {
    Layer layer = around(made).as(Role.DYNAMIC);
    made.getChildren().forEach(child -> layer.addChild(layer.aroundAllOf(child)));
    return layer.in(((Node<?>) made).getExecutionMode());
  }

  private Running running() {
    return Objects.requireNonNull(running);
  }

  private EngineExecutionContext context() {
    return running().context;
  }

  @Override
  public EngineExecutionContext prepare(EngineExecutionContext ofTheTaskAbove) throws Exception {
    TestDescriptor twin = twins.apply(id);
    if (twin == null) {
      throw Ledger.lost(id.getLastSegment().getValue());
    }
    ExtensionDetection.end();
    Running now = new Running(twin, outerContext.get(), run.enter());
    running = now;
    now.context = now.node().prepare(now.context);
    return now.context;
  }

  @Override
  public SkipResult shouldBeSkipped(EngineExecutionContext context) throws Exception {
    return running().node().shouldBeSkipped(context);
  }

  @Override
  public void around(EngineExecutionContext context, Invocation<EngineExecutionContext> invocation)
      throws Exception {
    running().node().around(context, invocation);
  }

  @Override
  public EngineExecutionContext before(EngineExecutionContext context) throws Exception {
    running().context = running().node().before(context);
    return context();
  }

  @Override
  public EngineExecutionContext execute(
      EngineExecutionContext context, DynamicTestExecutor executor) throws Exception {
    Node<EngineExecutionContext> twin = running().node();
    running().context =
        gate == null
            ? twin.execute(context, new Made(made -> runIfSelected(made, executor), executor))
            : gate.execute(twin, context, executor);
    return context();
  }

  @Override
  public void after(EngineExecutionContext context) throws Exception {
    running().node().after(context);
  }

  @Override
  public void cleanUp(EngineExecutionContext context) throws Exception {
    running().node().cleanUp(context);
  }

  @Override
  public void nodeSkipped(EngineExecutionContext context, TestDescriptor self, SkipResult result) {
    running().node().nodeSkipped(context, running().twin, result);
  }

  @Override
  public void nodeFinished(
      EngineExecutionContext context, TestDescriptor self, TestExecutionResult result) {
    Running now = running;
    if (now != null && role != Role.UNWATCHED) {
      now.node().nodeFinished(context, now.twin, result);
    }
  }

  @Override
  void started() {
    if (isHeard()) {
      run.started(id);
    }
  }

  @Override
  void skipped(String reason) {
    if (isHeard()) {
      execution.reporter.noteSkip(id, reason);
    }
    end();
  }

  @Override
  void finished(TestExecutionResult result) {
    if (role.isReported()) {
      run.finished(id, result);
    }
    end();
  }

  private boolean isHeard() {
    return role.isReported() && execution.reporter.knows(id);
  }

  private void end() {
    Running now = running;
    running = null;
    if (now != null) {
      now.leave.run();
    }
    if (role == Role.DYNAMIC) {
      execution.reporter.settle(id);
    }
  }

  private void runIfSelected(TestDescriptor made, DynamicTestExecutor executor) {
    if (execution.selection.wants(made.getUniqueId())) {
      execution.reporter.register(made);
      spawn(aroundAllOf(made), executor);
    }
  }
}
