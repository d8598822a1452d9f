package io.deepmock.junit.internal.execution;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.RowNames;
import io.deepmock.internal.integration.RowValues;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.extension.Attempts;
import io.deepmock.junit.internal.jupiter.JupiterRow;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * A template's rows, as its first scope read them. Each later scope reads the source again and runs
 * one row by number, so a source that changes would make rows vanish or run twice.
 */
final class TemplateRows {
  /** Reading up to this many rows costs less than a scope does. */
  private static final int FEW = 100;

  /**
   * Whether the next row may depend on how those before it ended, as with a template that retries.
   */
  final boolean grows;

  /** How many rows have failed so far. */
  final AtomicInteger failed = new AtomicInteger();

  /** By unique id, what the rows of a growing template threw, as it looks outside their scopes. */
  private final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  private volatile @Nullable List<Row> rows;
  private volatile @Nullable String change;
  private volatile boolean hasCloseables;

  /** Whether a later read has given exactly what the first one did. */
  private volatile boolean isSteady;

  /**
   * What is kept of a row. It refers to no scope.
   *
   * @param plain null unless all its arguments are plain values
   */
  record Row(
      Mirror shown,
      Node.ExecutionMode mode,
      RowValues values,
      JupiterRow.@Nullable PlainArguments plain,
      boolean hasCloseables) {
    static Row of(JupiterRow row) {
      return new Row(
          Mirror.detached(row.descriptor()),
          ((Node<?>) row.descriptor()).getExecutionMode(),
          RowValues.of(row.contents()),
          row.plainArguments(),
          !row.closeables().isEmpty());
    }

    int index() {
      return Ids.numberOf(shown.getUniqueId().getLastSegment()) - 1;
    }

    boolean isExactly(Row other) {
      return values.equals(other.values)
          && shown.getDisplayName().equals(other.shown.getDisplayName());
    }
  }

  TemplateRows(boolean grows) {
    this.grows = grows;
  }

  boolean isRead() {
    return rows != null;
  }

  List<Row> known() {
    return Objects.requireNonNullElse(rows, List.of());
  }

  /** Whether a scope may pass over most rows, since nothing of them has to be closed. */
  boolean mayBeNarrowed() {
    return known().size() > FEW && !grows && !hasCloseables;
  }

  /**
   * The row of this number, if a scope that has read the first row need read no further. Reading
   * all of a long source for each of its rows would take quadratic time.
   */
  @Nullable Row replayable(Row first, int number) {
    return isSteady && mayBeNarrowed() && first.isExactly(known().get(0))
        ? known().get(number - 1)
        : null;
  }

  /**
   * Ends a read.
   *
   * @param read all rows of a first read, and some of a later one
   * @param wasFirst whether it began before any had ended, and so has confirmed nothing yet
   */
  synchronized void complete(List<Row> read, int count, boolean wasFirst) {
    List<Row> first = rows;
    if (first == null || (grows && read.size() > first.size())) {
      hasCloseables = read.stream().anyMatch(Row::hasCloseables);
      rows = List.copyOf(read);
      return;
    }
    if (wasFirst) {
      read.forEach(this::confirms);
    }
    if (count != first.size() && change == null) {
      change =
          "it first gave "
              + first.size()
              + " rows, and later "
              + (count < first.size() ? "fewer" : "more");
    }
    isSteady =
        change == null && read.stream().allMatch(row -> row.isExactly(first.get(row.index())));
  }

  /** Compares a row of a later read; false if the source has changed. */
  boolean confirms(Row later) {
    List<Row> first = known();
    if (change == null
        && later.index() < first.size()
        && !later.isExactly(first.get(later.index()))) {
      String difference = differenceOf(later, first);
      change = difference == null ? change : "row " + (later.index() + 1) + difference;
    }
    return change == null;
  }

  private static @Nullable String differenceOf(Row later, List<Row> first) {
    List<String> names = first.stream().map(row -> row.shown().getDisplayName()).toList();
    String name = later.shown().getDisplayName();
    if (!RowNames.isSameRow(names, later.index(), name)) {
      return " was first " + names.get(later.index()) + ", and later " + name;
    }
    int was = later.values().movedFrom(first.stream().map(Row::values).toList(), later.index());
    return was < 0 ? null : " later held what row " + (was + 1) + " first did";
  }

  /** Tells the Launcher of this row, if the first read had it. */
  void announce(UniqueId row, Reporter reporter) {
    int index = Ids.numberOf(row.getLastSegment()) - 1;
    if (index < known().size() && known().get(index).shown().getUniqueId().equals(row)) {
      reporter.register(known().get(index).shown());
    }
  }

  boolean hasChanged() {
    return change != null;
  }

  void requireUnchanged(String template) {
    if (change != null) {
      throw new MisuseException(
          "The argument source of "
              + template
              + " changed between reads: "
              + change
              + ". Each row has its own scope, so the source is read once for each.\n"
              + "Make it give the same rows in the same order (no clock, random values or HashSet order), or use @IsolatedMocks(per = CLASS).");
    }
  }

  /** Whether this row of a growing template threw in an earlier scope. */
  boolean hasFailed(UniqueId row) {
    return failures.containsKey(row.toString());
  }

  /** Carries failures from scope to scope, each of which has exception classes of its own. */
  Attempts.Log attemptsBefore(UniqueId current, TestScope scope) {
    return new Attempts.Log() {
      @Override
      public @Nullable Throwable earlierFailureOf(String row) {
        Throwable failure = row.equals(current.toString()) ? null : failures.get(row);
        return failure == null ? null : scope.bringIn(failure);
      }

      @Override
      public void failed(String row, Throwable thrown) {
        failures.put(row, scope.bringOut(thrown));
      }
    };
  }
}
