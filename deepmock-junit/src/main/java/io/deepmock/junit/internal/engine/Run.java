package io.deepmock.junit.internal.engine;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.UniqueId;

/** What every step of one execution shares. */
final class Run {
  final Discovery discovery;
  final ExecutionRequest request;
  final Reporter reporter;
  final Selection selection;
  private final Map<UniqueId, OtherTests> otherTests = new ConcurrentHashMap<>();
  private final Set<Class<?>> setUp = ConcurrentHashMap.newKeySet();
  private final Map<UniqueId, Census> censuses = new ConcurrentHashMap<>();

  Run(Discovery discovery, ExecutionRequest request, Reporter reporter) {
    this.discovery = discovery;
    this.request = request;
    this.reporter = reporter;
    selection = discovery.selection();
  }

  /** Starts the census of a template whose rows get scopes of their own. */
  Census beginCensus(UniqueId template, boolean grows) {
    Census census = new Census(grows);
    censuses.put(template, census);
    return census;
  }

  /** Returns whether an earlier scope has run this class's set-up too. */
  boolean repeatsSetUpOf(Class<?> testClass) {
    return !setUp.add(testClass);
  }

  /** The tests of the top-level class that this one is in. */
  OtherTests testsAround(Discovered test) {
    UniqueId topLevel = test.getUniqueId();
    while (topLevel.getSegments().size() > discovery.getUniqueId().getSegments().size() + 1) {
      topLevel = topLevel.removeLastSegment();
    }
    return otherTests.computeIfAbsent(
        topLevel,
        id -> new OtherTests(((Discovered) discovery.findByUniqueId(id).orElseThrow()).methods()));
  }

  @Nullable Census censusOf(UniqueId template) {
    return censuses.get(template);
  }
}
