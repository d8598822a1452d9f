package io.deepmock.internal.integration;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells whether a row that a later scope read is the row that the first scope read. */
public final class RowNames {
  /** What the text of an object may hold that differs from scope to scope. */
  private static final Pattern IDENTITY =
      Pattern.compile("@[0-9a-f]{1,8}|\\$\\$Lambda[\\w$/.]*|\\$Proxy\\d+|hashCode: \\d+");

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private RowNames() {}

  /**
   * A number may differ, such as a port that the scope chose. What is left must then fit this row
   * better than any other, or a source that shuffles its rows would go unnoticed.
   */
  public static boolean isSameRow(List<String> first, int index, String later) {
    String name = plain(later);
    String expected = plain(first.get(index));
    if (name.equals(expected)) {
      return true;
    }
    if (!withoutNumbers(name).equals(withoutNumbers(expected))) {
      return false;
    }
    List<String> names = first.stream().map(RowNames::plain).toList();
    int counter = positionOfCounter(names);
    int fit = equalNumbers(name, expected, counter);
    return IntStream.range(0, names.size())
        .noneMatch(
            other ->
                other != index
                    && withoutNumbers(names.get(other)).equals(withoutNumbers(name))
                    && equalNumbers(name, names.get(other), counter) >= fit);
  }

  // Display names are cut to a length, which may fall anywhere in such text.
  private static String plain(String name) {
    return IDENTITY.matcher(name).replaceAll("").replaceFirst(".{0,32}\u2026.*", "");
  }

  private static String withoutNumbers(String name) {
    return NUMBER.matcher(name).replaceAll("0");
  }

  private static List<String> numbers(String name) {
    return NUMBER.matcher(name).results().map(MatchResult::group).toList();
  }

  /**
   * Which number of each name is Jupiter's count of the rows, which says nothing of the arguments;
   * or -1.
   */
  private static int positionOfCounter(List<String> names) {
    List<List<String>> rows = names.stream().map(RowNames::numbers).toList();
    return IntStream.range(0, rows.get(0).size())
        .filter(
            at ->
                IntStream.range(0, rows.size())
                    .allMatch(
                        row ->
                            at < rows.get(row).size()
                                && rows.get(row).get(at).equals(Integer.toString(row + 1))))
        .findFirst()
        .orElse(-1);
  }

  private static int equalNumbers(String one, String other, int skipped) {
    List<String> first = numbers(one);
    List<String> second = numbers(other);
    return (int)
        IntStream.range(0, first.size())
            .filter(at -> at != skipped && first.get(at).equals(second.get(at)))
            .count();
  }
}
