package io.deepmock;

import java.time.Clock;
import java.time.Duration;

/**
 * A scope's own time. It stands still while any thread of the scope can run, and jumps to the next
 * deadline when all of them wait.
 *
 * <pre>{@code
 * VirtualTime time = scope.virtualTime();
 * cache.put("key", "value");
 * time.advance(Duration.ofMinutes(10));
 * assertThat(cache.get("key")).isNull();
 * }</pre>
 *
 * <p>Do not implement this interface: it may gain methods.
 */
public interface VirtualTime {
  /**
   * Lets this much time pass. All that falls due runs in order of time, and each sees its own time.
   * It returns when the scope's other threads are waiting or done. Zero only waits for that.
   *
   * @throws MisuseException if the duration is negative
   */
  void advance(Duration duration);

  /** The virtual time since it began. */
  Duration elapsed();

  /** That time, for a library that takes a {@code Clock}. */
  Clock clock();
}
