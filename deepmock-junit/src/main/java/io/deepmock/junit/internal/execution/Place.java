package io.deepmock.junit.internal.execution;

import java.util.Set;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;

/**
 * The turn of one class, test or row. It holds the locks, whichever scopes run below it, and it is
 * settled with the Launcher when they have all closed.
 */
class Place extends Task {
  final UniqueId id;
  private final Set<ExclusiveResource> resources;

  Place(Execution execution, UniqueId id, Set<ExclusiveResource> resources) {
    super(execution);
    this.id = id;
    this.resources = resources;
  }

  @Override
  public final Set<ExclusiveResource> getExclusiveResources() {
    return resources;
  }

  @Override
  public final EngineExecutionContext prepare(EngineExecutionContext context) {
    if (!(getParent().orElseThrow() instanceof Task)) {
      execution.plainRoot = context;
    }
    return context;
  }

  @Override
  final void skipped(String reason) {
    if (execution.reporter.knows(id)) {
      execution.reporter.noteSkip(id, reason);
      execution.reporter.settle(id);
    }
  }

  @Override
  void finished(TestExecutionResult result) {
    execution.reporter.addResult(execution.reporter.nearest(id, any -> true), result);
    execution.reporter.settle(id);
  }
}
