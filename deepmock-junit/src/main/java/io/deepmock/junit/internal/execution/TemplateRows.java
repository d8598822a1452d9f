package io.deepmock.junit.internal.execution;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.RowNames;
import io.deepmock.junit.internal.descriptor.Mirror;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A template's rows, as its first scope read them. Each later scope reads the source again and runs
 * one row by number, so a source that changes would make rows vanish or run twice.
 */
final class TemplateRows {
  /**
   * Whether the next row may depend on how those before it ended, as with a template that retries.
   */
  final boolean grows;

  /** By unique id, what the rows of such a template threw, as it looks outside their scopes. */
  final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  private volatile @Nullable List<Mirror> rows;
  private volatile @Nullable String change;

  TemplateRows(boolean grows) {
    this.grows = grows;
  }

  /** Null until the source has been read. */
  @Nullable List<Mirror> rows() {
    return rows;
  }

  void complete(List<Mirror> read) {
    List<Mirror> known = rows;
    if (known == null || (grows && read.size() > known.size())) {
      rows = List.copyOf(read);
    }
  }

  /** Compares a row of a later read; false if it differs. */
  boolean confirms(int number, String displayName) {
    List<Mirror> first = Objects.requireNonNull(rows);
    if (number > first.size()) {
      change = grows ? change : "it first gave " + first.size() + " rows, and later more";
    } else if (!first.get(number - 1).getDisplayName().equals(displayName)
        && !RowNames.isSameRow(
            first.stream().map(Mirror::getDisplayName).toList(), number - 1, displayName)) {
      change =
          "row "
              + number
              + " was first "
              + first.get(number - 1).getDisplayName()
              + ", and later "
              + displayName;
    }
    return change == null;
  }

  void confirmLastRow(int number) {
    int size = Objects.requireNonNull(rows).size();
    if (number < size && change == null) {
      change = "it first gave " + size + " rows, and later fewer";
    }
  }

  boolean hasChanged() {
    return change != null;
  }

  /** Null while every read agrees. */
  @Nullable MisuseException complaint(String template) {
    return change == null
        ? null
        : new MisuseException(
            "The argument source of "
                + template
                + " changed between reads: "
                + change
                + ". Each row has its own scope, so the source is read once for each.\n"
                + "Make it give the same rows in the same order (no clock, random values or HashSet order), or use @IsolatedMocks(per = CLASS).");
  }
}
