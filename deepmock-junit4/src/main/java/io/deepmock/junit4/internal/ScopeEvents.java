package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.TestScope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunNotifier;

/** Takes the delegate's events in one scope, and passes them on for the real descriptions. */
final class ScopeEvents extends RunNotifier {
  private final Reporter reporter;
  private final ScopePlan plan;
  private final TestScope scope;
  private final Selection selection;
  private final List<TestNode> tests;
  private final boolean isShared;
  private final Map<TestNode, List<Reporter.Problem>> ofGroups = new LinkedHashMap<>();
  private volatile boolean hasFailure;

  ScopeEvents(
      Reporter reporter,
      ScopePlan plan,
      TestScope scope,
      Selection selection,
      List<TestNode> tests,
      boolean isShared) {
    this.reporter = reporter;
    this.plan = plan;
    this.scope = scope;
    this.selection = selection;
    this.tests = tests;
    this.isShared = isShared;
  }

  // Each event also goes to super, for the listeners that the delegate adds.
  @Override
  public void fireTestStarted(Description description) {
    super.fireTestStarted(description);
    ifTest(description, reporter::started);
  }

  @Override
  public void fireTestIgnored(Description description) {
    super.fireTestIgnored(description);
    TestNode node = selection.nodeOf(description);
    if (node != null) {
      node.tests().filter(tests::contains).forEach(reporter::ignored);
    }
  }

  @Override
  public void fireTestFinished(Description description) {
    super.fireTestFinished(description);
    plan.afterTest(scope);
    // A test with a scope of its own waits for that to close, which may yet fail it.
    if (isShared) {
      ifTest(description, reporter::finished);
    }
  }

  @Override
  public void fireTestSuiteFinished(Description description) {
    super.fireTestSuiteFinished(description);
    TestNode group = selection.nodeOf(description);
    if (isShared && group != null && group.parent != null) {
      settleGroups();
      reporter.finishGroup(group, false);
    }
  }

  @Override
  public void fireTestFailure(Failure failure) {
    super.fireTestFailure(failure);
    hasFailure = true;
    report(failure, false);
  }

  @Override
  public void fireTestAssumptionFailed(Failure failure) {
    super.fireTestAssumptionFailed(failure);
    report(failure, true);
  }

  private void ifTest(Description description, Consumer<TestNode> event) {
    TestNode node = selection.nodeOf(description);
    if (node != null && node.isTest()) {
      event.accept(node);
    }
  }

  private synchronized void report(Failure failure, boolean isAssumption) {
    Description inScope = failure.getDescription();
    TestNode node = selection.nodeOf(inScope);
    Reporter.Problem problem =
        new Reporter.Problem(scope.bringOut(failure.getException()), isAssumption);
    if (node == null) {
      reporter.problem(Description.createSuiteDescription(inScope.getDisplayName()), problem);
    } else if (node.isTest()) {
      reporter.problem(node.label, problem);
    } else {
      ofGroups.computeIfAbsent(node, key -> new ArrayList<>()).add(problem);
    }
  }

  boolean hasFailure() {
    return hasFailure;
  }

  /**
   * Gives the failures of class-level code to their group; or to a test that they alone kept from
   * running.
   */
  synchronized void settleGroups() {
    ofGroups.forEach(
        (group, problems) -> {
          List<TestNode> unrun =
              group
                  .tests()
                  .filter(test -> tests.contains(test) && !reporter.hasReached(test))
                  .toList();
          if (unrun.isEmpty() || reporter.abandon(group)) {
            problems.forEach(problem -> reporter.problemOfGroup(group, problem));
            return;
          }
          for (TestNode test : unrun) {
            reporter.started(test);
            problems.forEach(problem -> reporter.problem(test.label, problem));
            if (isShared) {
              reporter.finished(test);
            }
          }
        });
    ofGroups.clear();
  }
}
