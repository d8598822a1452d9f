package io.deepmock.junit.internal.execution;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.descriptor.Ids;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;
import org.junit.platform.engine.support.hierarchical.Node;

/** A piece of work for JUnit's scheduler, which honours execution modes and resource locks. */
abstract class Step extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
  final Execution run;

  /** Siblings, in order. */
  final List<Discovered> mirrors;

  Step(Execution run, List<Discovered> mirrors, UniqueId id) {
    super(id, "step");
    this.run = run;
    this.mirrors = mirrors;
  }

  /** Plans these siblings. Those that can share one run of Jupiter do. */
  static List<Step> plan(Execution run, List<Discovered> siblings, boolean mayShare) {
    Map<Object, List<Discovered>> groups = new LinkedHashMap<>();
    for (Discovered mirror : siblings) {
      groups
          .computeIfAbsent(
              mayShare && runsAsOne(mirror) ? Optional.ofNullable(isolationOf(mirror)) : mirror,
              key -> new ArrayList<>())
          .add(mirror);
    }
    List<Step> steps = new ArrayList<>();
    for (List<Discovered> group : groups.values()) {
      Discovered first = group.get(0);
      UniqueId id = first.getUniqueId();
      if (runsAsOne(first) || (first.method != null && !Ids.isMethodTemplate(id))) {
        steps.add(new TestsStep(run, group));
      } else {
        steps.add(Ids.registersTests(id) ? new RowsStep(run, first) : new ClassStep(run, first));
      }
    }
    return steps;
  }

  private static @Nullable ScopeOptions isolationOf(Discovered mirror) {
    return mirror.methods().findFirst().orElseThrow().isolation;
  }

  /** Whether all its tests are plain, or all share one scope. */
  private static boolean runsAsOne(Discovered mirror) {
    ScopeOptions first = isolationOf(mirror);
    return (first == null || first.isPerClass())
        && mirror.methods().allMatch(test -> Objects.equals(test.isolation, first));
  }

  /** Runs on this thread, below a parent that may be one row of a class template. */
  abstract void runBelow(UniqueId parent);

  final UniqueId idBelow(UniqueId parent) {
    return parent.append(mirrors.get(0).getUniqueId().getLastSegment());
  }

  @Override
  public EngineExecutionContext execute(
      EngineExecutionContext context, DynamicTestExecutor executor) throws InterruptedException {
    runBelow(getUniqueId().removeLastSegment());
    return context;
  }

  @Override
  public Type getType() {
    return Type.CONTAINER;
  }

  @Override
  public ExecutionMode getExecutionMode() {
    return mirrors.stream().allMatch(mirror -> mirror.executionMode() == ExecutionMode.CONCURRENT)
        ? ExecutionMode.CONCURRENT
        : ExecutionMode.SAME_THREAD;
  }

  @Override
  public Set<ExclusiveResource> getExclusiveResources() {
    return mirrors.stream().flatMap(Discovered::allResources).collect(Collectors.toSet());
  }
}
