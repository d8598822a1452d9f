package io.deepmock.junit.internal.descriptor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.IterationSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;

/** Which rows and dynamic tests were asked for, as when an IDE runs one of them again. */
public final class Selection {
  public static final Selection ALL = new Selection(null);

  /** Null for all. A pattern that names no row of a class template stands for every row. */
  private final @Nullable List<UniqueId> patterns;

  private Selection(@Nullable List<UniqueId> patterns) {
    this.patterns = patterns;
  }

  public static Selection of(
      List<DiscoverySelector> selectors,
      Function<List<DiscoverySelector>, TestDescriptor> discover) {
    List<UniqueId> patterns = new ArrayList<>();
    List<DiscoverySelector> whole = new ArrayList<>();
    for (DiscoverySelector selector : selectors) {
      if (selector instanceof UniqueIdSelector byId
          && byId.getUniqueId().getSegments().stream().anyMatch(Ids::isDynamic)) {
        patterns.add(byId.getUniqueId());
      } else if (selector instanceof IterationSelector iterations) {
        addIterations(
            discover.apply(List.of(iterations.getParentSelector())), iterations, patterns);
      } else {
        whole.add(selector);
      }
    }
    if (whole.size() == selectors.size()) {
      return ALL;
    }
    discover.apply(whole).getDescendants().stream()
        .filter(found -> found.getChildren().isEmpty())
        .forEach(found -> patterns.add(found.getUniqueId()));
    return new Selection(patterns);
  }

  private static void addIterations(
      TestDescriptor root, IterationSelector selector, List<UniqueId> patterns) {
    boolean ofMethod =
        selector.getParentSelector().getClass().getSimpleName().endsWith("MethodSelector");
    TestDescriptor parent = root;
    while (!parent.getChildren().isEmpty()
        && (ofMethod || !Ids.isClassTemplate(parent.getUniqueId()))) {
      parent = parent.getChildren().iterator().next();
    }
    for (int index : selector.getIterationIndices()) {
      for (String type :
          List.of(Ids.CLASS_ROW, Ids.METHOD_ROW, "dynamic-test", "dynamic-container")) {
        patterns.add(parent.getUniqueId().append(type, "#" + (index + 1)));
      }
    }
  }

  public boolean isAll() {
    return patterns == null;
  }

  /** Whether this, or something above or below it, was asked for. */
  public boolean wants(UniqueId id) {
    return patterns == null
        || patterns.stream().anyMatch(pattern -> isOnPath(pattern.getSegments(), id.getSegments()));
  }

  private static boolean isOnPath(List<UniqueId.Segment> pattern, List<UniqueId.Segment> id) {
    int matched = 0;
    for (int i = 0; i < id.size() && matched < pattern.size(); i++) {
      UniqueId.Segment wanted = pattern.get(matched);
      if (id.get(i).equals(wanted)) {
        matched++;
      } else if (!id.get(i).getType().equals(Ids.CLASS_ROW) || Ids.isDynamic(wanted)) {
        return false;
      }
    }
    return true;
  }

  /** The number of a template's first wanted row. */
  public int firstRow(UniqueId template) {
    IntStream named =
        patterns == null
            ? IntStream.empty()
            : patterns.stream()
                .flatMap(pattern -> pattern.getSegments().stream())
                .filter(Ids::isDynamic)
                .mapToInt(Ids::numberOf);
    return IntStream.concat(IntStream.of(1), named)
        .sorted()
        .filter(number -> wants(Ids.row(template, number)))
        .findFirst()
        .orElse(1);
  }
}
