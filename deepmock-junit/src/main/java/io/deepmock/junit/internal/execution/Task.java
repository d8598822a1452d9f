package io.deepmock.junit.internal.execution;

import java.lang.reflect.Type;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/** A node of the tree that Jupiter runs for us. The Launcher never sees one. */
abstract class Task extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
  final Execution execution;
  private ExecutionMode mode = ExecutionMode.SAME_THREAD;

  Task(Execution execution) {
    super(execution.nextTaskId(), "task");
    this.execution = execution;
  }

  final Task in(ExecutionMode executionMode) {
    mode = executionMode;
    return this;
  }

  /** Runs a task that was made while this one ran. */
  final void spawn(Task child, DynamicTestExecutor executor) {
    child.setParent(this);
    executor.execute(child);
  }

  @Override
  public final ExecutionMode getExecutionMode() {
    return mode;
  }

  @Override
  public final Type getType() {
    return Type.CONTAINER;
  }

  void started() {}

  abstract void skipped(String reason);

  abstract void finished(TestExecutionResult result);
}
