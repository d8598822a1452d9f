package io.deepmock.junit.internal.engine;

import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;

/** Runs the test classes that use {@code @IsolatedMocks}. */
public final class IsolatedMocksEngine implements TestEngine {

  @Override
  public String getId() {
    return "deepmock";
  }

  @Override
  public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
    return Discovery.of(request, id);
  }

  @Override
  public void execute(ExecutionRequest request) {
    Discovery discovery = (Discovery) request.getRootTestDescriptor();
    Reporter reporter = new Reporter(discovery, request.getEngineExecutionListener());
    reporter.start(discovery.getUniqueId());
    discovery.children(Refusal.class).forEach(refusal -> refusal.report(reporter));
    if (!discovery.children(Discovered.class).isEmpty()) {
      new Scheduler(new Run(discovery, request, reporter)).runAll();
    }
    reporter.finish(discovery.getUniqueId());
  }
}
