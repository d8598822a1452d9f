package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.descriptor.Selection;
import io.deepmock.junit.internal.discovery.Discovery;
import io.deepmock.junit.internal.jupiter.ExtensionDetection;
import io.deepmock.junit.internal.jupiter.Jupiter;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/**
 * One execution of the engine. Jupiter itself runs it, as a tree of {@link Task}s, so its pool,
 * locks, order and cancellation are the ones that apply.
 */
public final class Execution {
  final Discovery discovery;
  final ExecutionRequest request;
  final Reporter reporter;
  final Selection selection;
  final ContextLoaders contextLoaders = new ContextLoaders();

  /** The templates whose rows get scopes of their own, while they run. */
  final Map<UniqueId, TemplateRows> templates = new ConcurrentHashMap<>();

  private final Map<Planned, OtherTests> otherTests = new ConcurrentHashMap<>();
  private final Set<Class<?>> setUp = ConcurrentHashMap.newKeySet();
  private final AtomicInteger tasks = new AtomicInteger();

  /** Jupiter's root context, with the root store that all plain tests share. */
  volatile @Nullable EngineExecutionContext plainRoot;

  public Execution(Discovery discovery, ExecutionRequest request, Reporter reporter) {
    this.discovery = discovery;
    this.request = request;
    this.reporter = reporter;
    selection = discovery.selection();
  }

  public void run(List<Planned> classes) {
    NestedConfiguration configuration =
        new NestedConfiguration(request.getConfigurationParameters(), true);
    TestDescriptor root = discover(List.of(), configuration.withoutClassOrder());
    for (Planned topLevel : classes) {
      root.addChild(new Planner(this).place(discovery.getUniqueId(), topLevel, Map.of()));
    }
    execute(root, configuration, result -> reporter.addResult(discovery.getUniqueId(), result));
  }

  TestDescriptor discover(
      List<? extends DiscoverySelector> selectors, ConfigurationParameters configuration) {
    return Jupiter.discover(
        discovery.getUniqueId(),
        discovery.request,
        new Jupiter.Overrides(selectors, false, configuration, EngineDiscoveryListener.NOOP));
  }

  /** Has Jupiter run the tasks below one of its roots. */
  void execute(
      TestDescriptor root,
      NestedConfiguration configuration,
      Consumer<TestExecutionResult> ofRoot) {
    if (!NestedConfiguration.detectsExtensions(request.getConfigurationParameters())) {
      ExtensionDetection.begin();
    }
    try {
      Jupiter.execute(
          Jupiter.request(
              request, root, new Events(reporter, configuration, ofRoot), configuration));
    } finally {
      ExtensionDetection.end();
    }
  }

  UniqueId nextTaskId() {
    return discovery.getUniqueId().append("task", Integer.toString(tasks.incrementAndGet()));
  }

  /** Returns whether an earlier scope has run this class's set-up too. */
  boolean repeatsSetUpOf(Class<?> testClass) {
    return !setUp.add(testClass);
  }

  /** The tests of the top-level class that this one is in. */
  OtherTests testsAround(Planned test) {
    return otherTests.computeIfAbsent(test.topLevel(), top -> new OtherTests(top.methods()));
  }
}
