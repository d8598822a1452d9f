package io.deepmock.internal.hints;

import io.deepmock.internal.classpath.Library;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Words the one setting that ends a hint. */
final class Cures {
  private Cures() {}

  static String names(Collection<Library> libraries) {
    return libraries.stream().map(Library::toString).collect(Collectors.joining(" or "));
  }

  /**
   * Every library on the way is needed, since a shared one would go on calling the shared others.
   */
  static String isolate(Collection<Library> libraries, Predicate<String> neededPackages) {
    List<String> packages =
        libraries.stream()
            .flatMap(library -> library.topPackages().stream())
            .filter(neededPackages)
            .distinct()
            .toList();
    String quoted = packages.stream().collect(Collectors.joining("\", \"", "\"", "\""));
    return "\n  Isolate it: isolate = "
        + (packages.size() == 1 ? quoted : "{" + quoted + "}")
        + " in @IsolatedMocks, or isolate="
        + String.join(",", packages)
        + " in deepmock.properties.";
  }
}
