package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.jupiter.Forwarding;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Stands between Jupiter's templates and its executor. It sees every row and dynamic test as it is
 * made, and lets only the wanted ones run; the others leave no trace, not even in extensions.
 */
final class RowGate {
  private final Execution run;
  private final Predicate<UniqueId> wanted;

  RowGate(Execution run, Predicate<UniqueId> wanted) {
    this.run = run;
    this.wanted = wanted;
  }

  /** Guards each template below this descriptor, and drops what is not wanted. */
  void install(TestDescriptor parent) {
    for (TestDescriptor child : List.copyOf(parent.getChildren())) {
      // All are added again, to keep their order.
      parent.removeChild(child);
      if (wanted.test(child.getUniqueId())) {
        parent.addChild(guard(child));
      }
    }
  }

  private TestDescriptor guard(TestDescriptor descriptor) {
    if (!Ids.registersTests(descriptor.getUniqueId())) {
      install(descriptor);
      return descriptor;
    }
    InvocationHandler handler =
        (proxy, method, args) -> {
          if (!method.getName().equals("execute")) {
            return Forwarding.call(descriptor, method, args);
          }
          Reading reading =
              new Reading(run.rowsOf(descriptor.getUniqueId()), (Node.DynamicTestExecutor) args[1]);
          try {
            return Forwarding.call(descriptor, method, new Object[] {args[0], reading});
          } catch (EnoughRows enough) {
            return args[0];
          } finally {
            // A source that throws halfway has still given the rows before that.
            reading.end();
          }
        };
    return (TestDescriptor)
        Proxy.newProxyInstance(
            Node.class.getClassLoader(),
            new Class<?>[] {TestDescriptor.class, Node.class},
            handler);
  }

  /** Ends the reading of a source whose further rows depend on one that has not run. */
  private static final class EnoughRows extends RuntimeException {
    private static final long serialVersionUID = 1L;

    EnoughRows() {
      super(null, null, false, false);
    }
  }

  /** One pass over a source. */
  private final class Reading implements Node.DynamicTestExecutor {
    private final @Nullable TemplateRows template;
    private final boolean isFirst;
    private final Node.DynamicTestExecutor executor;
    private final List<Mirror> rows = new ArrayList<>();
    private int last;
    private boolean ranOne;

    Reading(@Nullable TemplateRows template, Node.DynamicTestExecutor executor) {
      this.template = template;
      this.executor = executor;
      isFirst = template != null && template.rows() == null;
    }

    private boolean admits(TestDescriptor row) {
      last = Ids.numberOf(row.getUniqueId().getLastSegment());
      if (isFirst || (template != null && template.grows)) {
        rows.add(Mirror.detached(row));
      }
      return (template == null || isFirst || template.confirms(last, row.getDisplayName()))
          && wanted.test(row.getUniqueId());
    }

    @Override
    public void execute(TestDescriptor row) {
      if (admits(row)) {
        ranOne = true;
        executor.execute(guard(row));
      } else if (template != null && template.grows && ranOne && run.selection.isAll()) {
        throw new EnoughRows();
      } else if (template != null && template.failures.containsKey(row.getUniqueId().toString())) {
        var unused = executor.execute(row, new EngineExecutionListener() {});
      }
    }

    @Override
    public Future<?> execute(TestDescriptor row, EngineExecutionListener listener) {
      return admits(row)
          ? executor.execute(guard(row), listener)
          : CompletableFuture.completedFuture(null);
    }

    @Override
    public void awaitFinished() throws InterruptedException {
      executor.awaitFinished();
    }

    void end() {
      if (template != null) {
        template.complete(rows);
      }
      if (template != null && !isFirst) {
        template.confirmLastRow(last);
      }
    }
  }
}
