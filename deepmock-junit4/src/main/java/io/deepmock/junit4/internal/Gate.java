package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Internals;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import junit.extensions.TestDecorator;
import junit.framework.JUnit4TestAdapter;
import junit.framework.TestSuite;
import org.jspecify.annotations.Nullable;
import org.junit.internal.runners.JUnit38ClassRunner;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runners.ParentRunner;
import org.junit.runners.model.RunnerScheduler;

/**
 * Keeps a delegate to the tests of one scope. A filter only saves time, since a runner may ignore
 * it or apply it to whole methods. What counts is that any other test is stopped as it starts.
 */
final class Gate {
  private static final String STOPPED = " is not a test of this scope, but its runner started it, ";

  private Gate() {}

  /** What to throw at a runner that starts a test of another scope. */
  static MisuseException stop(Description test) {
    return new MisuseException(
        test.getDisplayName()
            + STOPPED
            + "and cannot be made to pass over it.\nGive the class one scope, with per = CLASS, and run all of it.");
  }

  static void narrow(Runner delegate, Selection selection) {
    narrow(delegate, selection.description, selection);
  }

  private static void narrow(Runner delegate, Description description, Selection selection) {
    prune(delegate, description, selection);
    try {
      if (delegate instanceof Filterable filterable && !(delegate instanceof JUnit38ClassRunner)) {
        filterable.filter(selection);
      }
    } catch (NoTestsRemainException none) {
      // The ledger will miss them.
    }
  }

  /** Goes through the runners, whose children are in the order of the description's. */
  private static void prune(@Nullable Object runner, Description description, Selection selection) {
    if (runner instanceof JUnit38ClassRunner) {
      prune(Internals.field(runner, "test"), description, selection);
    } else if (runner instanceof TestDecorator decorator) {
      prune(decorator.getTest(), description, selection);
    } else if (runner instanceof JUnit4TestAdapter) {
      if (Internals.field(runner, "fRunner") instanceof Runner adapted) {
        narrow(adapted, description, selection);
      }
    } else if (runner instanceof TestSuite
        && Internals.field(runner, "fTests") instanceof List<?> tests) {
      // JUnit 3's filter does not look into suites or decorators, and tests there may share a name.
      List<Description> children = description.getChildren();
      for (int i = Math.min(tests.size(), children.size()) - 1; i >= 0; i--) {
        if (selection.has(children.get(i))) {
          prune(tests.get(i), children.get(i), selection);
        } else {
          tests.remove(i);
        }
      }
    } else if (runner instanceof ParentRunner<?> parent) {
      goOnAfterStops(parent);
      List<Description> children = description.getChildren();
      if (Internals.field(runner, "filteredChildren") instanceof Collection<?> all
          && all.size() == children.size()) {
        Iterator<?> runners = all.iterator();
        for (Description child : children) {
          Object next = runners.next();
          if (next instanceof Runner && selection.has(child)) {
            prune(next, child, selection);
          }
        }
      }
    }
  }

  private static void goOnAfterStops(ParentRunner<?> runner) {
    if (!(Internals.field(runner, "scheduler") instanceof RunnerScheduler own)) {
      return;
    }
    runner.setScheduler(
        new RunnerScheduler() {
          @Override
          public void schedule(Runnable child) {
            own.schedule(
                () -> {
                  try {
                    child.run();
                  } catch (MisuseException failure) {
                    if (!String.valueOf(failure.getMessage()).contains(STOPPED)) {
                      throw failure;
                    }
                  }
                });
          }

          @Override
          public void finished() {
            own.finished();
          }
        });
  }
}
