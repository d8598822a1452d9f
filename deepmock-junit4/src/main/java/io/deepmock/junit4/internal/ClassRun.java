package io.deepmock.junit4.internal;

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
  private final TestNode root;
  private final Reporter reporter;
  private final Map<String, Set<String>> testsByClass = new HashMap<>();
  private final @Nullable UnusedStubs unusedStubs;
  private boolean hasRunOnce;
  private boolean hasFailure;

  ClassRun(Class<?> testClass, ScopePlan plan, TestNode root, Reporter reporter) {
    this.testClass = testClass;
    this.plan = plan;
    this.root = root;
    this.reporter = reporter;
    boolean runsAll = root.tests().count() == root.countFound();
    unusedStubs = runsAll && UnusedStubs.areReportedBy(plan.delegate()) ? new UnusedStubs() : null;
    for (Method method : testClass.getMethods()) {
      if (method.isAnnotationPresent(Test.class) && method.getParameterCount() == 0) {
        testsByClass
            .computeIfAbsent(method.getDeclaringClass().getName(), name -> new HashSet<>())
            .add(method.getName() + "()V");
      }
    }
    testsByClass.values().removeIf(tests -> tests.size() <= LARGE);
  }

  void run() {
    Map<Object, List<TestNode>> byScope = new LinkedHashMap<>();
    root.tests()
        .forEach(
            test ->
                byScope
                    .computeIfAbsent(
                        Objects.requireNonNullElse(plan.sharedScopeOf(test.method), test),
                        key -> new ArrayList<>())
                    .add(test));
    try {
      byScope.forEach(
          (key, tests) -> {
            boolean isShared = !(key instanceof TestNode);
            if (!isShared
                && !reporter.isAbandoned(tests.get(0))
                && tests.get(0).label.getAnnotation(Ignore.class) != null) {
              reporter.ignored(tests.get(0));
            } else if (!tests.stream().allMatch(reporter::isAbandoned)) {
              runInScope(tests, isShared);
            }
            reporter.finishGroups(false);
          });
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

  private void runInScope(List<TestNode> tests, boolean isShared) {
    Throwable failure = null;
    try (TestScope scope = plan.open(tests.get(0).method)) {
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
      String kept = only.getName() + "()V";
      testsByClass.forEach(
          (name, all) ->
              scope.hideMethods(
                  name,
                  method -> all.contains(method) && !method.equals(kept),
                  TestScope.Hiding.WITHOUT_ANNOTATIONS));
    }
    scope.setUp();
    Runner delegate =
        Delegates.build(
            scope.twinOf(plan.delegate()).asSubclass(Runner.class), scope.twinOf(testClass));
    Selection selection = new Selection(root, tests, delegate.getDescription());
    selection.applyTo(delegate, root, tests);
    ScopeEvents events = new ScopeEvents(reporter, plan, scope, selection, tests, isShared);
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
            .filter(test -> !reporter.isAbandoned(test) && !(isShared && reporter.hasReached(test)))
            .toList();
    Reporter.Problem problem =
        failure == null
            ? null
            : new Reporter.Problem(failure, failure instanceof AssumptionViolatedException);
    if (problem != null && open.isEmpty() && !reporter.isAbandoned(tests.get(0))) {
      reporter.problemOfGroup(root, problem);
    }
    for (TestNode test : open) {
      if (problem != null && !reporter.isRunning(test)) {
        reporter.started(test);
      }
      if (problem != null) {
        reporter.problem(test.label, problem);
      }
      if (reporter.isRunning(test)) {
        reporter.finished(test);
      }
    }
  }
}
