package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Discovered;
import java.util.List;
import java.util.Set;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;

/** A class whose tests need several nested runs. */
final class ClassStep extends Step {

  ClassStep(Execution run, Discovered mirror) {
    super(run, List.of(mirror), mirror.getUniqueId());
    plan(run, mirror.members(), true).forEach(this::addChild);
  }

  @Override
  void runBelow(UniqueId parent) {
    getChildren().forEach(child -> ((Step) child).runBelow(idBelow(parent)));
    run.reporter.finishIfReached(idBelow(parent));
  }

  /** Outside a class template, the scheduler runs the children itself. */
  @Override
  public EngineExecutionContext execute(
      EngineExecutionContext context, DynamicTestExecutor executor) {
    return context;
  }

  @Override
  public void after(EngineExecutionContext context) {
    run.reporter.finishIfReached(getUniqueId());
  }

  @Override
  public Set<ExclusiveResource> getExclusiveResources() {
    return mirrors.get(0).ownResources();
  }
}
