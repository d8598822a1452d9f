package io.deepmock.internal.cleanup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;

/**
 * Warns, once, when the threads that closed scopes have left to libraries keep growing in number.
 */
final class ThreadPile {
  static final ThreadPile OF_JVM = new ThreadPile();

  private static final int MANY_THREADS = 40;

  /** A pool that grows in a few scopes, and then serves the rest, is no pile. */
  private static final int MANY_SCOPES = 4;

  /** From each thread to the number of the scope that left it. */
  private final Map<Thread, Integer> left = new WeakHashMap<>();

  private int scopes;
  private boolean warned;

  /** Takes the threads that one scope leaves, and returns the warning if it is due. */
  synchronized Optional<String> add(List<Thread> threads) {
    if (warned || threads.isEmpty()) {
      return Optional.empty();
    }
    left.keySet().removeIf(thread -> !thread.isAlive());
    // This scope's own threads may be about to end, so they count from the next one on.
    warned = left.size() >= MANY_THREADS && Set.copyOf(left.values()).size() >= MANY_SCOPES;
    Optional<String> warning = warned ? Optional.of(warning()) : Optional.empty();
    scopes++;
    threads.forEach(thread -> left.put(thread, scopes));
    return warning;
  }

  private String warning() {
    String commonest =
        left.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    thread -> thread.getName().replaceAll("\\d+", "N"), Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    return "deepmock: closed scopes have left "
        + left.size()
        + " library threads running, most of them named \""
        + commonest
        + "\". Each scope starts them again, as a static server, client or pool does.\n"
        + "Stop them in @AfterAll. Or add the class that starts them to share in deepmock.properties, so that they start once. Or exempt its tests with @WithoutIsolation.";
  }
}
