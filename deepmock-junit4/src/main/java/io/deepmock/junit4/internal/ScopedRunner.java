package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.TestScope;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.ParentRunner;
import org.junit.runners.model.InitializationError;

/**
 * A runner that has another one run its tests inside scopes. It extends {@code ParentRunner} for
 * the filtering and ordering of whichever JUnit version is there.
 */
public abstract class ScopedRunner extends ParentRunner<TestNode> {
  private final Class<?> testClass;
  private final ScopePlan plan;
  private final TestNode root;

  protected ScopedRunner(Class<?> testClass, ScopePlan plan) throws InitializationError {
    super(testClass);
    this.testClass = testClass;
    this.plan = plan;
    try {
      root =
          Delegates.listsWithoutRunning(plan.delegate(), testClass)
              ? describe(Delegates.build(plan.delegate(), testClass))
              : listInScope();
    } catch (InitializationError e) {
      throw e;
    } catch (Throwable e) {
      throw new InitializationError(e);
    }
  }

  private TestNode describe(Runner delegate) {
    return new TestNode(delegate.getDescription(), null, testClass, new HashMap<>());
  }

  /** {@code Parameterized} and its like run the test class's code to list its tests. */
  private TestNode listInScope() throws InitializationError {
    TestScope scope = plan.open(null);
    try (TestScope.Visit unused = scope.enter()) {
      scope.setUp();
      return describe(
          Delegates.build(
              scope.twinOf(plan.delegate()).asSubclass(Runner.class), scope.twinOf(testClass)));
    } catch (Throwable e) {
      throw new InitializationError(
          (e instanceof InitializationError several ? several.getCauses() : List.of(e))
              .stream().map(scope::bringOut).toList());
    } finally {
      try {
        scope.close();
      } catch (AssertionError strict) {
        // No test ran, so of course the set-up's patches went unused.
      }
    }
  }

  /** The delegate validates the class, by its own rules. */
  @Override
  protected final void collectInitializationErrors(List<Throwable> errors) {}

  @Override
  protected final List<TestNode> getChildren() {
    return root.found;
  }

  @Override
  protected final Description describeChild(TestNode child) {
    return child.describe();
  }

  @Override
  public Description getDescription() {
    // Only ParentRunner knows what is left of its children, and in which order.
    Map<Description, Queue<TestNode>> byLabel = new HashMap<>();
    for (TestNode child : root.found) {
      if (child.isTest() || !child.children.isEmpty()) {
        byLabel.computeIfAbsent(child.label, key -> new ArrayDeque<>()).add(child);
      }
    }
    synchronized (root) {
      root.children.clear();
      for (Description child : super.getDescription().getChildren()) {
        Optional.ofNullable(byLabel.get(child)).map(Queue::poll).ifPresent(root.children::add);
      }
      return root.describe();
    }
  }

  @Override
  public void run(RunNotifier notifier) {
    getDescription();
    new ClassRun(testClass, plan, root, new Reporter(root, notifier)).run();
  }

  @Override
  protected final void runChild(TestNode child, RunNotifier notifier) {
    throw new IllegalStateException(
        "A scope runs the delegate, and the delegate runs " + child.label);
  }
}
