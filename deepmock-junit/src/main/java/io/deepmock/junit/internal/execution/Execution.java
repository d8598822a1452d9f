package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.descriptor.Selection;
import io.deepmock.junit.internal.discovery.Discovery;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.UniqueId;

/** What every step of one execution shares. */
public final class Execution {
  final Discovery discovery;
  final ExecutionRequest request;
  final Reporter reporter;
  final Selection selection;
  private final Map<UniqueId, OtherTests> otherTests = new ConcurrentHashMap<>();
  private final Set<Class<?>> setUp = ConcurrentHashMap.newKeySet();
  private final Map<UniqueId, TemplateRows> templates = new ConcurrentHashMap<>();

  public Execution(Discovery discovery, ExecutionRequest request, Reporter reporter) {
    this.discovery = discovery;
    this.request = request;
    this.reporter = reporter;
    selection = discovery.selection();
  }

  /** Starts the read of a template whose rows get scopes of their own. */
  TemplateRows beginTemplate(UniqueId template, boolean grows) {
    TemplateRows read = new TemplateRows(grows);
    templates.put(template, read);
    return read;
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

  @Nullable TemplateRows rowsOf(UniqueId template) {
    return templates.get(template);
  }
}
