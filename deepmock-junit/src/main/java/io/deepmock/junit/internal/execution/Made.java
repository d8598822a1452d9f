package io.deepmock.junit.internal.execution;

import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.hierarchical.Node;

/** Takes the rows and dynamic tests that a template or factory makes, in place of the executor. */
record Made(Consumer<TestDescriptor> taker, Node.DynamicTestExecutor executor)
    implements Node.DynamicTestExecutor {
  @Override
  public void execute(TestDescriptor made) {
    taker.accept(made);
  }

  /** Jupiter's own nodes never call this. */
  @Override
  public Future<?> execute(TestDescriptor made, EngineExecutionListener listener) {
    throw new UnsupportedOperationException("a dynamic test with a listener of its own");
  }

  @Override
  public void awaitFinished() throws InterruptedException {
    executor.awaitFinished();
  }
}
