package io.deepmock.junit.internal.engine;

import io.deepmock.MisuseException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A template's rows, as its first scope read them. Each later scope reads the source again and runs
 * one row by number, so a source that changes would make rows vanish or run twice.
 */
final class Census {
  /** What the text of an object may hold that differs from scope to scope. */
  private static final Pattern IDENTITY =
      Pattern.compile("@[0-9a-f]{1,8}|\\$\\$Lambda[\\w$/.]*|\\$Proxy\\d+|hashCode: \\d+");

  private volatile @Nullable List<Mirror> rows;
  private volatile @Nullable String change;

  /** Null until the source has been read. */
  @Nullable List<Mirror> rows() {
    return rows;
  }

  void complete(List<Mirror> read) {
    if (rows == null) {
      rows = List.copyOf(read);
    }
  }

  /** Compares a row of a later read; false if it differs. */
  boolean confirms(int number, String displayName) {
    List<Mirror> first = Objects.requireNonNull(rows);
    if (number > first.size()) {
      change = "it first gave " + first.size() + " rows, and later more";
    } else if (!plain(first.get(number - 1).getDisplayName()).equals(plain(displayName))) {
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

  // Display names are cut to a length, which may fall anywhere in such text.
  private static String plain(String name) {
    return IDENTITY.matcher(name).replaceAll("").replaceFirst(".{0,32}\u2026.*", "");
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
