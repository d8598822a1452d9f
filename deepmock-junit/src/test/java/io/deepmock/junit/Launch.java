package io.deepmock.junit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs tests through a whole Launcher, as a build tool does, and keeps the events as text. */
final class Launch implements TestExecutionListener {
  final List<String> events = Collections.synchronizedList(new ArrayList<>());
  final List<Throwable> failures = Collections.synchronizedList(new ArrayList<>());
  final Map<String, String> ids = new ConcurrentHashMap<>();
  final List<String> log;

  private Launch(LauncherDiscoveryRequestBuilder request) {
    io.deepmock.junit.cases.Log.clear();
    LauncherFactory.create().execute(request.build(), this);
    log = io.deepmock.junit.cases.Log.entries();
  }

  static Launch of(Class<?> testClass, Filter<?>... filters) {
    return new Launch(
        LauncherDiscoveryRequestBuilder.request()
            .selectors(DiscoverySelectors.selectClass(testClass))
            .filters(filters));
  }

  static Launch of(Map<String, String> configuration, DiscoverySelector... selectors) {
    return new Launch(
        LauncherDiscoveryRequestBuilder.request()
            .selectors(selectors)
            .configurationParameters(configuration));
  }

  /** The events that end a test or container. */
  List<String> outcomes() {
    return events.stream()
        .filter(event -> !event.startsWith("STARTED") && !event.startsWith("REGISTERED"))
        .toList();
  }

  private void add(String what, TestIdentifier test) {
    if (!test.getUniqueIdObject().getLastSegment().getType().equals("engine")
        || what.startsWith("FAILED")) {
      events.add(
          what
              + " "
              + test.getDisplayName()
                  .replaceFirst("^\\w+\\$", "")
                  .replace("\"", "")
                  .replaceFirst("\\(.*\\)$", ""));
      ids.put(test.getDisplayName().replace("\"", ""), test.getUniqueId());
    }
  }

  @Override
  public void dynamicTestRegistered(TestIdentifier test) {
    add("REGISTERED", test);
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    add("STARTED", test);
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    add("SKIPPED(" + reason + ")", test);
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    result.getThrowable().ifPresent(failures::add);
    add(result.getStatus().name(), test);
  }

  @Override
  public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
    add("ENTRY" + entry.getKeyValuePairs(), test);
  }
}
