package io.deepmock.internal.classpath;

import java.util.List;
import java.util.Set;

/** The package that a test shares with the other modules of its project. */
public final class BasePackage {
  private static final Set<String> TOP_LEVEL =
      Set.of(
          "com", "org", "net", "edu", "gov", "mil", "dev", "info", "biz", "tech", "xyz", "name",
          "cloud");

  /** Under these, the next segment names the project: its others are other people's. */
  private static final Set<String> UMBRELLAS =
      Set.of(
          "github",
          "gitlab",
          "bitbucket",
          "sf",
          "sourceforge",
          "apache",
          "eclipse",
          "codehaus",
          "jboss",
          "jetbrains",
          "springframework",
          "google",
          "googlecode",
          "fasterxml",
          "squareup",
          "co",
          "com",
          "org",
          "ac",
          "gov");

  private BasePackage() {}

  /** {@code com.acme} for {@code com.acme.shop.CartTest}; empty for the unnamed package. */
  public static String of(String className) {
    List<String> segments = List.of(className.split("\\.", -1));
    int length = 1;
    if (segments.get(0).length() == 2 || TOP_LEVEL.contains(segments.get(0))) {
      length = segments.size() > 1 && UMBRELLAS.contains(segments.get(1)) ? 3 : 2;
    }
    return String.join(".", segments.subList(0, Math.min(length, segments.size() - 1)));
  }
}
