package io.deepmock.internal.loader;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The classes that a test's next scope is likely to define: those that two earlier ones both did.
 * The JVM does not tell whether a preloaded class was used, so only a scope that had none preloaded
 * can say what it needed.
 */
final class Forecast {
  /** For fewer classes, waking another thread costs as much as it saves. */
  private static final int MIN_CLASSES = 16;

  /** So that two large tests do not make work for every small one after them. */
  private static final int MAX_USES = 30;

  private int uses;
  private Set<String> latest = Set.of();
  private Set<String> expected = Set.of();

  /** In the order of their definition, so supertypes come first. Empty if there is no forecast. */
  synchronized Set<String> expected() {
    return expected;
  }

  /** Takes what a scope was told to expect, and the other classes that it defined. */
  synchronized void learn(Set<String> given, Collection<String> others) {
    if (given.isEmpty()) {
      Set<String> both = new LinkedHashSet<>(others);
      both.retainAll(latest);
      expected = both.size() < MIN_CLASSES ? Set.of() : both;
      latest = Set.copyOf(others);
      uses = 0;
    } else if (++uses >= MAX_USES || 2 * others.size() > given.size()) {
      expected = Set.of();
    }
  }

  /** The forecasts of the tests that ran last. */
  static final class ByTest {
    private static final int KEPT = 64;

    private final Map<String, Forecast> recent = new LinkedHashMap<>();

    /** Most lambdas run once. They share the forecast of the class that they are written in. */
    synchronized Forecast of(String test, String holder) {
      boolean isNew = !recent.containsKey(test);
      Forecast own = of(test);
      return isNew ? of(holder) : own;
    }

    private Forecast of(String test) {
      Forecast known = recent.remove(test);
      Forecast forecast = known == null ? new Forecast() : known;
      recent.put(test, forecast);
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
      return forecast;
    }
  }
}
