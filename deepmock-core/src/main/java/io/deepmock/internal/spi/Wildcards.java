package io.deepmock.internal.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Class names in which {@code *} stands for any text. */
public final class Wildcards {
  private Wildcards() {}

  /** Passes the names that match one of these. */
  public static Predicate<String> anyOf(Collection<String> wildcards) {
    Set<String> exact = new HashSet<>();
    List<String> patterns = new ArrayList<>();
    for (String wildcard : wildcards) {
      if (wildcard.contains("*")) {
        patterns.add(
            Stream.of(wildcard.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")));
      } else {
        exact.add(wildcard);
      }
    }
    return patterns.isEmpty()
        ? exact::contains
        : Pattern.compile(String.join("|", patterns)).asMatchPredicate().or(exact::contains);
  }
}
