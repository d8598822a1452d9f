package io.deepmock.junit4.internal;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.JUnit4;
import org.junit.runners.ParentRunner;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.TestClass;

/**
 * A runner that has another one run its tests inside scopes. It extends {@code ParentRunner} for
 * the filtering and ordering of whichever JUnit version is there.
 */
public abstract class ScopedRunner extends ParentRunner<TestNode> {
  private final Class<?> testClass;
  private final ScopePlan plan;
  private final TestNode root;
  private ParameterRows rows = ParameterRows.NONE;

  /** What the setting for a whole suite adds. */
  ScopeOptions base = ScopeOptions.NONE;

  /** Not null if a scope's own {@code suite()} made this runner, which then opens no other. */
  private final @Nullable Runner inScope;

  protected ScopedRunner(Class<?> testClass, ScopePlan plan) throws InitializationError {
    super(testClass);
    this.testClass = testClass;
    this.plan = plan;
    try {
      inScope =
          Delegates.isBuilding(testClass) ? Delegates.build(plan, JUnit4.class, testClass) : null;
      root =
          inScope != null
              ? describe(inScope)
              : Delegates.listsWithoutRunning(plan, testClass)
                  ? describe(Delegates.build(plan, plan.delegate(), testClass))
                  : listInScope();
    } catch (InitializationError e) {
      throw e;
    } catch (Throwable e) {
      throw new InitializationError(e);
    }
  }

  private TestNode describe(Runner delegate) {
    return new TestNode(delegate.getDescription(), testClass, false);
  }

  /** {@code Parameterized} and its like run the test class's code to list its tests. */
  private TestNode listInScope() throws InitializationError {
    TestScope scope = plan.open(base, testClass, null);
    try (TestScope.Visit unused = scope.enter()) {
      scope.setUp();
      Runner delegate = plan.runnerIn(scope, testClass);
      rows = ParameterRows.of(delegate);
      return describe(delegate);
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
    if (inScope == null) {
      new ClassRun(plan, base, root, rows, new Reporter(root, notifier)).run();
    } else {
      Gate.narrow(inScope, new Selection(root, root.tests().toList(), inScope.getDescription()));
      inScope.run(notifier);
    }
  }

  @Override
  protected final void runChild(TestNode child, RunNotifier notifier) {
    throw new IllegalStateException(
        "A scope runs the delegate, and the delegate runs " + child.label);
  }

  @Override
  @SuppressWarnings("deprecation") // JUnit 4.12 has no other way in.
  protected final TestClass createTestClass(Class<?> type) {
    return AnyTestClass.of(type);
  }
}
