package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.Ledger;
import io.deepmock.internal.integration.TestScope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private final Set<TestNode> tests;
  private final Consumer<TestNode> beforeTest;
  private final Set<String> unlisted = ConcurrentHashMap.newKeySet();
  private final boolean isShared;
  private final Map<TestNode, List<Reporter.Problem>> ofGroups = new LinkedHashMap<>();
  private volatile boolean hasFailure;

  ScopeEvents(
      Reporter reporter,
      ScopePlan plan,
      TestScope scope,
      Selection selection,
      List<TestNode> tests,
      boolean isShared,
      Consumer<TestNode> beforeTest) {
    this.beforeTest = beforeTest;
    this.reporter = reporter;
    this.plan = plan;
    this.scope = scope;
    this.selection = selection;
    this.tests = new HashSet<>(tests);
    this.isShared = isShared;
  }

  // Each event also goes to super, for the listeners that the delegate adds.
  @Override
  public void fireTestStarted(Description description) {
    TestNode node = selection.start(description);
    String name = description.getDisplayName();
    if (node == null && selection.isLeftOut(description)) {
      throw Gate.stop(description);
    }
    if (node == null && unlisted.add(name) && !reporter.isFirstUnlisted(name)) {
      throw Ledger.doubled(name);
    }
    super.fireTestStarted(description);
    if (node == null) {
      reporter.unlisted(notifier -> notifier.fireTestStarted(detached(description)));
    } else if (node.isTest()) {
      beforeTest.accept(node);
      reporter.started(node);
    }
  }

  private static Description detached(Description inScope) {
    return Description.createSuiteDescription(inScope.getDisplayName());
  }

  @Override
  public void fireTestIgnored(Description description) {
    super.fireTestIgnored(description);
    TestNode node = selection.start(description);
    if (node != null) {
      for (TestNode test : node.tests().filter(tests::contains).toList()) {
        beforeTest.accept(test);
        reporter.ignored(test);
      }
    } else if (!selection.isLeftOut(description)
        && reporter.isFirstUnlisted(description.getDisplayName())) {
      reporter.unlisted(notifier -> notifier.fireTestIgnored(detached(description)));
    }
  }

  @Override
  public void fireTestFinished(Description description) {
    super.fireTestFinished(description);
    plan.afterTest(scope);
    TestNode node = selection.nodeOf(description);
    if (node == null) {
      reporter.unlisted(notifier -> notifier.fireTestFinished(detached(description)));
    } else if (isShared && node.isTest()) {
      // A test with a scope of its own waits for that to close, which may yet fail it.
      reporter.finished(node);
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

  private synchronized void report(Failure failure, boolean isAssumption) {
    Description inScope = failure.getDescription();
    TestNode node = selection.nodeOf(inScope);
    Reporter.Problem problem =
        new Reporter.Problem(scope.bringOut(failure.getException()), isAssumption);
    if (node == null) {
      reporter.problem(detached(inScope), problem);
    } else if (node.isTest()) {
      reporter.problemOfTest(node, problem);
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
