package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.Ledger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunNotifier;

/**
 * Tells JUnit what happened. A class may run in many scopes, but it starts, fails and ends once.
 */
final class Reporter {
  private static final boolean HAS_SUITE_EVENTS =
      Stream.of(RunNotifier.class.getMethods())
          .anyMatch(method -> method.getName().equals("fireTestSuiteStarted"));

  private final RunNotifier notifier;
  private final @Nullable ClassLoader context = Thread.currentThread().getContextClassLoader();
  private final Map<TestNode, Group> groups = new LinkedHashMap<>();
  private final List<TestNode> unfinished = new ArrayList<>();
  private final Ledger<TestNode> ledger = new Ledger<>();
  private final Set<String> unlisted = new HashSet<>();
  private final Set<TestNode> running = new HashSet<>();

  /** How a test or group went wrong. */
  record Problem(Throwable thrown, boolean isAssumption) {}

  private static final class Group {
    final Description description;
    final Map<String, Problem> problems = new LinkedHashMap<>();
    long testsLeft;
    boolean hasRunATest;
    boolean isAbandoned;
    boolean isFinished;

    Group(TestNode node) {
      description = node.describe();
      testsLeft = node.tests().count();
    }
  }

  Reporter(TestNode root, RunNotifier notifier) {
    this.notifier = notifier;
    plan(root);
    start(root);
  }

  private void plan(TestNode node) {
    ledger.plan(node, node.parent);
    node.children.forEach(this::plan);
  }

  private Group start(TestNode group) {
    Group known = groups.get(group);
    if (known != null) {
      return known;
    }
    if (group.parent != null) {
      start(group.parent);
    }
    Group started = new Group(group);
    groups.put(group, started);
    unfinished.add(group);
    if (HAS_SUITE_EVENTS) {
      tell(() -> notifier.fireTestSuiteStarted(started.description));
    }
    return started;
  }

  private void reach(TestNode test, boolean runs) {
    start(Objects.requireNonNull(test.parent));
    boolean isNew = ledger.report(test);
    for (TestNode above = test.parent; above != null; above = above.parent) {
      start(above).testsLeft -= isNew ? 1 : 0;
      start(above).hasRunATest |= runs;
    }
  }

  synchronized boolean hasReached(TestNode test) {
    return ledger.isReported(test);
  }

  /** A group with nothing in it looks like a test, but has no method's name. */
  synchronized boolean isLost(TestNode test) {
    return ledger.isLost(test) && test.label.getMethodName() != null;
  }

  /** A runner may tell of a test's problem, such as a failed assumption, and never start it. */
  synchronized void problemOfTest(TestNode test, Problem problem) {
    reach(test, true);
    problem(test.label, problem);
  }

  /** Passes on an event of a test that the delegate had not listed. */
  synchronized void unlisted(Consumer<RunNotifier> event) {
    tell(() -> event.accept(notifier));
  }

  /** Returns false if an earlier scope has run a test of this name that was not listed. */
  synchronized boolean isFirstUnlisted(String name) {
    return unlisted.add(name);
  }

  synchronized boolean isRunning(TestNode test) {
    return running.contains(test);
  }

  synchronized void started(TestNode test) {
    // A delegate may start a test again, to repeat it.
    if (isRunning(test)) {
      finished(test);
    }
    reach(test, true);
    tell(() -> notifier.fireTestStarted(test.label));
    running.add(test);
  }

  synchronized void ignored(TestNode test) {
    reach(test, false);
    tell(() -> notifier.fireTestIgnored(test.label));
  }

  synchronized void finished(TestNode test) {
    running.remove(test);
    tell(() -> notifier.fireTestFinished(test.label));
  }

  synchronized void problem(Description description, Problem problem) {
    Failure failure = new Failure(description, problem.thrown());
    tell(
        () -> {
          if (problem.isAssumption()) {
            notifier.fireTestAssumptionFailed(failure);
          } else {
            notifier.fireTestFailure(failure);
          }
        });
  }

  /** It is told when the group ends, and once however many scopes had it. */
  synchronized void problemOfGroup(TestNode group, Problem problem) {
    start(group).problems.putIfAbsent(problem.thrown().toString(), problem);
  }

  /**
   * As under JUnit's own runner, none of a group's tests runs once its set-up has failed. Returns
   * false if it is too late for that, because one has.
   */
  synchronized boolean abandon(TestNode group) {
    start(group).isAbandoned = !start(group).hasRunATest;
    if (start(group).isAbandoned) {
      ledger.excuse(group);
    }
    return start(group).isAbandoned;
  }

  synchronized boolean isAbandoned(TestNode node) {
    return (groups.containsKey(node) && start(node).isAbandoned)
        || (node.parent != null && isAbandoned(node.parent));
  }

  /** Ends the rows that have nothing left to run; with {@code all}, everything. */
  synchronized void finishGroups(boolean all) {
    List<TestNode> started = new ArrayList<>(unfinished);
    Collections.reverse(started);
    for (TestNode node : started) {
      if (all || node.parent != null) {
        finishGroup(node, all);
      }
    }
  }

  synchronized void finishGroup(TestNode node, boolean regardless) {
    Group group = start(node);
    if (!group.isFinished && (regardless || group.testsLeft == 0 || group.isAbandoned)) {
      group.isFinished = true;
      unfinished.remove(node);
      group.problems.values().forEach(problem -> problem(group.description, problem));
      if (HAS_SUITE_EVENTS) {
        tell(() -> notifier.fireTestSuiteFinished(group.description));
      }
    }
  }

  /** A listener that loads classes must not get a scope's. */
  private void tell(Runnable event) {
    Thread thread = Thread.currentThread();
    ClassLoader inner = thread.getContextClassLoader();
    thread.setContextClassLoader(context);
    try {
      event.run();
    } finally {
      thread.setContextClassLoader(inner);
    }
  }
}
