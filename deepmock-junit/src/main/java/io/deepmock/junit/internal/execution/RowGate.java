package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.jupiter.JupiterRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/**
 * One scope's pass over a template's source. It sees each row as it is made, and lets just one run.
 * The others leave no trace, not even in extensions, and their arguments are closed.
 */
final class RowGate {
  private final Layer template;
  private final UniqueId wanted;
  private final Function<TestDescriptor, Layer> layerOfRow;

  RowGate(Layer template, UniqueId wanted, Function<TestDescriptor, Layer> layerOfRow) {
    this.template = template;
    this.wanted = wanted;
    this.layerOfRow = layerOfRow;
  }

  EngineExecutionContext execute(
      Node<EngineExecutionContext> twin,
      EngineExecutionContext context,
      Node.DynamicTestExecutor executor)
      throws Exception {
    Reading reading = new Reading(executor);
    // A source that throws halfway has still given the rows before that.
    try (reading) {
      return twin.execute(context, new Made(reading::take, executor));
    } catch (EnoughRows enough) {
      return context;
    }
  }

  /** Ends the reading of a source whose further rows are not needed, or cannot be known yet. */
  private static final class EnoughRows extends RuntimeException {
    private static final long serialVersionUID = 1L;

    EnoughRows() {
      super(null, null, false, false);
    }
  }

  private final class Reading implements AutoCloseable {
    private final TemplateRows rows =
        Objects.requireNonNull(template.execution.templates.get(template.id));
    private final boolean isFirst = !rows.isRead();
    private final Node.DynamicTestExecutor executor;
    private final List<TemplateRows.Row> seen = new ArrayList<>();
    private final List<AutoCloseable> unused = new ArrayList<>();
    private final Set<AutoCloseable> closed = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count;
    private boolean ranOne;
    private boolean isReplay;

    Reading(Node.DynamicTestExecutor executor) {
      this.executor = executor;
    }

    void take(TestDescriptor made) {
      JupiterRow row = new JupiterRow(made);
      boolean isWanted = made.getUniqueId().equals(wanted);
      count = Ids.numberOf(made.getUniqueId().getLastSegment());
      if (isFirst || isWanted || rows.grows || count == 1 || count == rows.known().size()) {
        seen.add(TemplateRows.Row.of(row));
      }
      JupiterRow replayed = count == 1 ? replayedFrom(row, seen.get(0)) : null;
      if (replayed != null) {
        isReplay = true;
        run(replayed);
        throw new EnoughRows();
      }
      if (isWanted && (isFirst || rows.confirms(seen.get(seen.size() - 1)))) {
        closed.addAll(row.closeables());
        run(row);
        return;
      }
      unused.addAll(row.closeables());
      if (rows.grows && ranOne && template.execution.selection.isAll()) {
        throw new EnoughRows();
      }
      List<Class<?>> listeners =
          rows.hasFailed(made.getUniqueId()) ? row.outcomeListeners() : List.of();
      if (!listeners.isEmpty()) {
        boolean isWatched = listeners.stream().anyMatch(TestWatcher.class::isAssignableFrom);
        template.spawn(
            template.around(made).as(isWatched ? Layer.Role.REPLAYED : Layer.Role.UNWATCHED),
            executor);
      }
    }

    /** The wanted row, made from the values of the first read; null if the source must be read. */
    private @Nullable JupiterRow replayedFrom(JupiterRow first, TemplateRows.Row read) {
      TemplateRows.Row known = rows.replayable(read, Ids.numberOf(wanted.getLastSegment()));
      JupiterRow row =
          known == null || known.plain() == null
              ? null
              : first.as(wanted, known.plain(), rows.known().size(), template.run.loader());
      return row != null
              && known != null
              && row.descriptor().getDisplayName().equals(known.shown().getDisplayName())
          ? row
          : null;
    }

    private void run(JupiterRow row) {
      ranOne = true;
      row.tellOfEarlierFailures(rows.failed.get());
      template.execution.reporter.register(row.descriptor());
      template.spawn(layerOfRow.apply(row.descriptor()), executor);
    }

    /** Rows are closed after the wanted one has run, since it may share what they hold. */
    @Override
    public void close() {
      if (!isReplay) {
        rows.complete(seen, count, isFirst);
      }
      ThrowableCollector failures = new ThrowableCollector(thrown -> false);
      unused.stream().filter(closed::add).forEach(argument -> failures.execute(argument::close));
      failures.assertEmpty();
    }
  }
}
