package io.deepmock.junit.internal.discovery;

import io.deepmock.junit.internal.descriptor.Planned;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.DiscoveryIssue;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryListener;
import org.junit.platform.engine.SelectorResolutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * Passes on what Jupiter finds wrong while it discovers for us. Its own engine may be left out of
 * the run, or not be asked for an id of ours.
 */
final class Findings implements EngineDiscoveryListener {
  private final EngineDiscoveryListener launcher;
  private final Set<UniqueId> ours;

  /** Each is given the names of the classes that we took. JUnit has issues from 5.13. */
  private final List<Consumer<Set<String>>> issues = new ArrayList<>();

  Findings(EngineDiscoveryListener launcher, Set<UniqueId> ours) {
    this.launcher = launcher;
    this.ours = ours;
  }

  /** Jupiter's own discovery reports on every other selector. */
  @Override
  public void selectorProcessed(
      UniqueId engine, DiscoverySelector selector, SelectorResolutionResult result) {
    if (selector instanceof UniqueIdSelector byId && ours.contains(byId.getUniqueId())) {
      launcher.selectorProcessed(engine, selector, result);
    }
  }

  @Override
  public void issueEncountered(UniqueId engine, DiscoveryIssue issue) {
    TestSource source = issue.source().orElse(null);
    String name =
        source instanceof MethodSource method
            ? method.getClassName()
            : source instanceof ClassSource type ? type.getClassName() : null;
    issues.add(
        taken -> {
          if (name == null
              || taken.contains(name)
              || taken.contains(name.replaceFirst("\\$[^$]*$", ""))) {
            launcher.issueEncountered(engine, issue);
          }
        });
  }

  void passOnIssuesOf(List<Planned> classes) {
    if (issues.isEmpty() || classes.isEmpty()) {
      return;
    }
    Set<String> taken = new HashSet<>();
    classes.stream()
        .flatMap(Planned::methods)
        .flatMap(test -> test.classes.stream())
        .distinct()
        .forEach(type -> addLineage(type, taken));
    issues.forEach(issue -> issue.accept(taken));
  }

  /** A faulty method may be inherited. */
  private static void addLineage(@Nullable Class<?> type, Set<String> names) {
    if (type != null && names.add(type.getName())) {
      addLineage(type.getSuperclass(), names);
      Stream.of(type.getInterfaces()).forEach(parent -> addLineage(parent, names));
    }
  }
}
