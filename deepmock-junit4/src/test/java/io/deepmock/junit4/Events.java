package io.deepmock.junit4;

import io.deepmock.junit4.cases.Log;
import java.util.ArrayList;
import java.util.List;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/** Runs tests as a build tool does, and keeps every event as text. */
final class Events extends RunListener {
  final List<String> all = new ArrayList<>();
  final List<Throwable> failures = new ArrayList<>();
  final List<String> log;

  Events(Request request) {
    Log.clear();
    JUnitCore junit = new JUnitCore();
    junit.addListener(this);
    Result result = junit.run(request);
    all.add(
        "run "
            + result.getRunCount()
            + ", failed "
            + result.getFailureCount()
            + ", ignored "
            + result.getIgnoreCount());
    log = Log.entries();
  }

  static Events of(Class<?> testClass) {
    return new Events(Request.aClass(testClass));
  }

  private void add(String event, Description description) {
    all.add(event + " " + description.getDisplayName());
  }

  // Without @Override, since JUnit 4.12 has no such events.
  @SuppressWarnings("MissingOverride")
  public void testSuiteStarted(Description description) {
    add("suite", description);
  }

  @SuppressWarnings("MissingOverride")
  public void testSuiteFinished(Description description) {
    add("end of suite", description);
  }

  @Override
  public void testStarted(Description description) {
    add("started", description);
  }

  @Override
  public void testFinished(Description description) {
    add("finished", description);
  }

  @Override
  public void testIgnored(Description description) {
    add("ignored", description);
  }

  @Override
  public void testFailure(Failure failure) {
    failures.add(failure.getException());
    add("failed with " + failure.getException().getClass().getName(), failure.getDescription());
  }

  @Override
  public void testAssumptionFailure(Failure failure) {
    add("assumed " + failure.getMessage(), failure.getDescription());
  }
}
