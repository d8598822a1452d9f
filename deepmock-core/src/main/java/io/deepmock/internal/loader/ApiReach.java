package io.deepmock.internal.loader;

import io.deepmock.internal.classpath.IsolationPolicy;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells from class files whether a test could get at its scope. One that cannot makes no patch, and
 * so needs no hooks for them. In doubt, the answer is yes.
 */
final class ApiReach {
  /** With a dot for code that names it in a string, as Groovy's may. */
  private static final List<String> API = List.of("deepmock/MockScope", "deepmock.MockScope");

  /** These are large, and know nothing of deepmock. */
  private static final List<String> UNRELATED =
      List.of(
          "org.junit.",
          "org.opentest4j.",
          "org.assertj.",
          "org.mockito.",
          "org.hamcrest.",
          "kotlin.");

  /** Reading more shared classes than this would cost more than the hooks do. */
  private static final int MAX_SHARED = 2000;

  private final Blueprint blueprint;
  private final Set<String> unable = ConcurrentHashMap.newKeySet();

  ApiReach(Blueprint blueprint) {
    this.blueprint = blueprint;
  }

  boolean isPossibleFrom(Collection<Class<?>> testClasses) {
    Set<String> seen = new HashSet<>();
    for (Class<?> test : testClasses) {
      ClassModel model = blueprint.any(test.getName());
      // Frameworks find a test's helpers by scanning, and by names in strings.
      if (model == null || model.source.root.mayMention(API)) {
        return true;
      }
      seen.add(model.name);
    }
    try {
      return search(seen);
    } catch (IllegalArgumentException unreadable) {
      return true;
    }
  }

  private boolean search(Set<String> seen) {
    Deque<String> open = new ArrayDeque<>(seen);
    int shared = 0;
    while (!open.isEmpty()) {
      String name = open.remove();
      ClassModel model =
          unable.contains(name) || UNRELATED.stream().anyMatch(name::startsWith)
              ? null
              : blueprint.any(name);
      if (model == null) {
        continue;
      }
      if (IsolationPolicy.isDeepmock(model.source)
          || API.stream().anyMatch(model::mentions)
          || (!blueprint.isIsolated(name) && ++shared > MAX_SHARED)) {
        return true;
      }
      blueprint.classesNamedBy(name).stream().filter(seen::add).forEach(open::add);
    }
    unable.addAll(seen);
    return false;
  }
}
