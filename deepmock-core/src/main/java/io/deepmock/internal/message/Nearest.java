package io.deepmock.internal.message;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the names that a wrong one was probably meant to be. */
public final class Nearest {
  private Nearest() {}

  /**
   * A sentence that offers up to three candidates, with a space after it; empty if there are none.
   */
  public static String offer(String wrong, Collection<String> candidates) {
    Map<String, Integer> distances = new TreeMap<>();
    for (String candidate : candidates) {
      distances.put(
          candidate, score(wrong.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT)));
    }
    if (distances.isEmpty()) {
      return "";
    }
    int best = Collections.min(distances.values());
    return distances.entrySet().stream()
        .filter(entry -> entry.getValue() <= best + 1)
        .sorted(Map.Entry.comparingByValue())
        .limit(3)
        .map(Map.Entry::getKey)
        .collect(Collectors.joining(", ", "Nearest: ", ". "));
  }

  // The right simple name in a wrong or missing package is nearer than its spelling suggests.
  private static int score(String wrong, String candidate) {
    return Math.min(distance(wrong, candidate), 3 + 2 * distance(simple(wrong), simple(candidate)));
  }

  private static String simple(String name) {
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
