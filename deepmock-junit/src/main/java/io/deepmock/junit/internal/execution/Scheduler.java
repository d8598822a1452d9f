package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.jupiter.Jupiter;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
import java.util.List;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.config.PrefixedConfigurationParameters;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ForkJoinPoolHierarchicalTestExecutorService;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestEngine;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestExecutorService;

/** Runs the steps with JUnit's own executor, under Jupiter's settings for parallel execution. */
public final class Scheduler extends HierarchicalTestEngine<EngineExecutionContext>
    implements EngineExecutionListener {
  private static final String EXECUTORS =
      "org.junit.platform.engine.support.hierarchical.ParallelHierarchicalTestExecutorServiceFactory";

  private final Execution run;

  public Scheduler(Execution run) {
    this.run = run;
  }

  public void runAll() {
    EngineDescriptor root = new EngineDescriptor(run.discovery.getUniqueId(), "steps");
    Step.plan(run, run.discovery.children(Discovered.class), false).forEach(root::addChild);
    execute(Jupiter.request(run.request, root, this, run.request.getConfigurationParameters()));
  }

  @Override
  protected HierarchicalTestExecutorService createExecutorService(ExecutionRequest request) {
    ConfigurationParameters configuration = request.getConfigurationParameters();
    return configuration.getBoolean(NestedConfiguration.PARALLEL).orElse(false)
        ? parallelExecutor(
            new PrefixedConfigurationParameters(
                configuration, "junit.jupiter.execution.parallel.config."))
        : super.createExecutorService(request);
  }

  /** From 6.1, JUnit has a factory that reads the setting {@code executor-service}. */
  @SuppressWarnings("deprecation")
  private static HierarchicalTestExecutorService parallelExecutor(
      ConfigurationParameters configuration) {
    return ReflectionSupport.tryToLoadClass(
            EXECUTORS, HierarchicalTestEngine.class.getClassLoader())
        .toOptional()
        .flatMap(
            factory ->
                ReflectionSupport.findMethod(factory, "create", ConfigurationParameters.class))
        .map(
            create ->
                (HierarchicalTestExecutorService)
                    ReflectionSupport.invokeMethod(create, null, configuration))
        .orElseGet(() -> new ForkJoinPoolHierarchicalTestExecutorService(configuration));
  }

  /** The run was cancelled. */
  @Override
  public void executionSkipped(TestDescriptor step, String reason) {
    if (step instanceof Step skipped) {
      for (Discovered mirror :
          run.reporter.knows(step.getUniqueId()) ? skipped.mirrors : List.<Discovered>of()) {
        run.reporter.noteSkip(mirror.getUniqueId(), reason);
        run.reporter.finish(mirror.getUniqueId());
      }
    }
  }

  /** Steps report their tests themselves, so a failure here is deepmock's or the executor's. */
  @Override
  public void executionFinished(TestDescriptor step, TestExecutionResult result) {
    if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
      run.reporter.addResult(run.discovery.getUniqueId(), result);
    }
  }

  @Override
  protected EngineExecutionContext createExecutionContext(ExecutionRequest request) {
    return new EngineExecutionContext() {};
  }

  @Override
  public String getId() {
    return "deepmock";
  }

  @Override
  public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
    return run.discovery;
  }
}
