package io.deepmock.internal.loader;

import io.deepmock.internal.hook.Site;
import io.deepmock.internal.rewrite.TargetScan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds, before a test runs, the members whose calls it may ask about. They are named by targets in
 * its own class, in its superclasses, and in the helpers that it uses.
 */
public final class VerifiedMembers {
  private static final String API = "io/deepmock/";

  private VerifiedMembers() {}

  /** The sites that name them, by {@linkplain Site#key() key}. */
  public static Map<String, List<Site>> of(Blueprint blueprint, List<Class<?>> testClasses) {
    Set<String> starts = new TreeSet<>();
    for (Class<?> test : testClasses) {
      for (Class<?> type = test; type != null; type = type.getSuperclass()) {
        starts.add(ClassModel.holderOf(type));
      }
    }
    return blueprint.derive("verified " + starts, () -> search(blueprint, starts));
  }

  private static Map<String, List<Site>> search(Blueprint blueprint, Set<String> starts) {
    Map<String, List<Site>> byKey = new HashMap<>();
    Set<String> seen = new HashSet<>(starts);
    Deque<String> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      String name = open.remove();
      ClassModel model = name.charAt(0) == '[' ? null : blueprint.isolated(name);
      try {
        if (model == null) {
          continue;
        }
        Collection<String> next = List.of();
        if (starts.contains(name) || model.mentions(API)) {
          TargetScan scan =
              blueprint.derive(
                  "targets " + name,
                  () -> TargetScan.of(model.bytes(), new ClassModel.Questions(blueprint)));
          for (Site site : scan.verified()) {
            byKey.putIfAbsent(site.key(), new ArrayList<>());
            Objects.requireNonNull(byKey.get(site.key())).add(site);
          }
          next = scan.mentioned();
        }
        for (String other : next) {
          if (seen.add(other)) {
            open.add(other);
          }
        }
      } catch (IllegalArgumentException unreadable) {
        // That is an error only if the class is used, and loading it will then say so.
      }
    }
    return byKey;
  }
}
