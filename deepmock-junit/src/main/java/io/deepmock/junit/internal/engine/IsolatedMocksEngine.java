package io.deepmock.junit.internal.engine;

import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.discovery.Discovery;
import io.deepmock.junit.internal.execution.Execution;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.List;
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
    discovery.refusals().forEach(reporter::refuse);
    List<Planned> classes = discovery.classes();
    if (!classes.isEmpty()) {
      new Execution(discovery, request, reporter).run(classes);
    }
    reporter.settle(discovery.getUniqueId());
  }
}
