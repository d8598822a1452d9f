package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.Ledger;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.BeforeClass;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.internal.AssumptionViolatedException;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.StoppedByUserException;
import org.junit.runners.model.InitializationError;

/** One run of a test class: a scope for each test, or for each group that shares one. */
final class ClassRun {
  /** Up to here, JUnit's reading of every test's annotations in every scope costs little. */
  private static final int LARGE = 64;

  private final Class<?> testClass;
  private final ScopePlan plan;
  private final ScopeOptions base;
  private final TestNode root;
  private final Reporter reporter;
  private final Map<String, Set<String>> testsByClass = new HashMap<>();
  private final @Nullable UnusedStubs unusedStubs;
  private final ParameterRows rows;
  private final long testsFound;
  private final List<Method> listedMethods = new ArrayList<>();

  /** The tests that are yet to be given to a scope, in order, each with all those of its scope. */
  private final Map<TestNode, List<TestNode>> waiting = new LinkedHashMap<>();

  private final Map<TestNode, Integer> positions = new HashMap<>();
  private boolean hasRunOnce;
  private boolean hasFailure;

  ClassRun(
      ScopePlan plan, ScopeOptions base, TestNode root, ParameterRows rows, Reporter reporter) {
    testClass = root.owner;
    this.rows = rows;
    testsFound = root.countFound();
    this.plan = plan;
    this.base = base;
    this.root = root;
    this.reporter = reporter;

    for (Method method : testClass.getMethods()) {
      if (method.isAnnotationPresent(Test.class) && method.getParameterCount() == 0) {
        listedMethods.add(method);
        testsByClass
            .computeIfAbsent(method.getDeclaringClass().getName(), name -> new HashSet<>())
            .add(method.getName() + "()V");
      }
    }
    testsByClass.values().removeIf(tests -> tests.size() <= LARGE);
    // The root may come from a runner that was filtered already.
    boolean runsAll = root.tests().count() == testsFound && testsFound >= listedMethods.size();
    unusedStubs = runsAll && UnusedStubs.areReportedBy(plan.delegate()) ? new UnusedStubs() : null;
  }

  void run() {
    Map<Object, List<TestNode>> byScope = new LinkedHashMap<>();
    for (TestNode test : root.tests().toList()) {
      positions.put(test, positions.size());
      byScope
          .computeIfAbsent(
              Objects.requireNonNullElse(sharedScopeOf(test), test), key -> new ArrayList<>())
          .add(test);
    }
    byScope.values().forEach(tests -> waiting.put(tests.get(0), tests));
    try {
      if (testsFound == 0) {
        // Such a runner may find its tests only as it runs.
        runInScope(List.of(root), true);
      }
      runWaitingBefore(Integer.MAX_VALUE);
    } finally {
      reporter.finishGroups(true);
    }
    // With one scope, Mockito's runner was not filtered, and has looked by itself.
    Throwable unused =
        unusedStubs == null || hasFailure || byScope.size() == 1
            ? null
            : unusedStubs.failure(testClass);
    if (unused != null) {
      reporter.problem(
          Description.createTestDescription(testClass, "unnecessary Mockito stubbings"),
          new Reporter.Problem(unused, false));
    }
  }

  private @Nullable Object sharedScopeOf(TestNode test) {
    return plan.sharedScopeOf(test.owner, test.method);
  }

  private void runWaitingBefore(int position) {
    while (!waiting.isEmpty()) {
      TestNode first = waiting.keySet().iterator().next();
      if (positions.getOrDefault(first, 0) >= position) {
        return;
      }
      List<TestNode> tests = Objects.requireNonNull(waiting.remove(first));
      boolean isShared = sharedScopeOf(first) != null;
      if (!isShared && !reporter.isAbandoned(first) && isIgnored(first)) {
        reporter.ignored(first);
      } else if (!tests.stream().allMatch(reporter::isAbandoned)) {
        runInScope(tests, isShared);
      }
      reporter.finishGroups(false);
    }
  }

  /** JUnit 3 does not know the annotation. */
  private static boolean isIgnored(TestNode test) {
    return test.label.getAnnotation(Ignore.class) != null
        && test.label.getAnnotation(Test.class) != null;
  }

  /**
   * Before a test of a shared scope, runs those of other scopes that come first. Mockito's strict
   * runner cannot run inside itself.
   */
  private void keepOrder(TestNode next) {
    if (plan.followsJUnit() && !UnusedStubs.areReportedBy(plan.delegate())) {
      runWaitingBefore(positions.getOrDefault(next, 0));
    }
  }

  private void runInScope(List<TestNode> tests, boolean isShared) {
    Throwable failure = null;
    try (TestScope scope = plan.open(base, tests.get(0).owner, tests.get(0).method)) {
      try (TestScope.Visit unused = scope.enter()) {
        runDelegate(scope, tests, isShared);
      } catch (StoppedByUserException stop) {
        throw stop;
      } catch (Throwable thrown) {
        throw scope.bringOut(
            thrown instanceof InitializationError several ? several.getCauses().get(0) : thrown);
      }
    } catch (StoppedByUserException stop) {
      throw stop;
    } catch (Throwable thrown) {
      failure = thrown;
    }
    hasFailure |= failure != null;
    settle(tests, isShared, failure);
  }

  private void runDelegate(TestScope scope, List<TestNode> tests, boolean isShared)
      throws Throwable {
    if (hasRunOnce) {
      scope.repeats(
          () ->
              Stream.of(testClass.getMethods())
                  .filter(method -> method.isAnnotationPresent(BeforeClass.class))
                  .toList());
    }
    hasRunOnce = true;
    Method only = isShared ? null : tests.get(0).method;
    if (only != null) {
      // One other test stays, since a runner knows that it is filtered only if it passes over one.
      Set<String> kept =
          Stream.concat(
                  Stream.of(only),
                  listedMethods.stream().filter(other -> !other.equals(only)).limit(1))
              .map(method -> method.getName() + "()V")
              .collect(Collectors.toSet());
      testsByClass.forEach(
          (name, all) ->
              scope.hideMethods(
                  name,
                  method -> all.contains(method) && !kept.contains(method),
                  TestScope.Hiding.WITHOUT_ANNOTATIONS));
    }
    scope.setUp();
    boolean runsAll = tests.size() >= testsFound;
    Runner delegate = isShared ? null : rows.runnerOfOneRow(tests.get(0), scope);
    if (delegate == null) {
      delegate = plan.runnerIn(scope, testClass);
      if (!runsAll) {
        rows.confirm(delegate, tests);
      }
    }
    Selection selection = new Selection(root, tests, delegate.getDescription());
    // Some runners do less when filtered, so one that is to run all is left alone.
    if (!runsAll || selection.leavesOut()) {
      Gate.narrow(delegate, selection);
    }
    selection.order(delegate);
    run(
        delegate,
        new ScopeEvents(reporter, plan, scope, selection, tests, isShared, this::keepOrder));
  }

  private void run(Runner delegate, ScopeEvents events) {
    try {
      if (unusedStubs == null) {
        delegate.run(events);
      } else {
        unusedStubs.during(() -> delegate.run(events));
      }
    } finally {
      events.settleGroups();
      hasFailure |= events.hasFailure();
    }
  }

  /** {@code failure} is what went wrong outside the delegate, in opening or closing the scope. */
  private void settle(List<TestNode> tests, boolean isShared, @Nullable Throwable failure) {
    List<TestNode> open =
        tests.stream()
            .filter(
                test ->
                    test != root
                        && !reporter.isAbandoned(test)
                        && !(isShared && reporter.hasReached(test)))
            .toList();
    Reporter.Problem problem =
        failure == null
            ? null
            : new Reporter.Problem(failure, failure instanceof AssumptionViolatedException);
    if (problem != null && open.isEmpty() && !reporter.isAbandoned(tests.get(0))) {
      reporter.problemOfGroup(root, problem);
    }
    for (TestNode test : open) {
      Reporter.Problem own =
          problem == null && reporter.isLost(test)
              ? new Reporter.Problem(Ledger.lost(test.label.getDisplayName()), false)
              : problem;
      if (own != null && !reporter.isRunning(test)) {
        reporter.started(test);
      }
      if (own != null) {
        reporter.problem(test.label, own);
      }
      if (reporter.isRunning(test)) {
        reporter.finished(test);
      }
    }
  }
}
