package io.deepmock.internal.classpath;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a slow function says about each name, null included. It holds no lock while the
 * function runs, since that may load classes; of two threads' results, the first stays.
 *
 * <p>All such functions are called from this one place, so the JIT does not inline them. If it did,
 * it would compile the reading of jars into each hot caller, which takes longer than the reading.
 */
public final class Memo<V> {
  private final Map<String, Optional<V>> known = new ConcurrentHashMap<>();
  private final Function<String, @Nullable V> function;

  public Memo(Function<String, @Nullable V> function) {
    this.function = function;
  }

  public @Nullable V get(String name) {
    Optional<V> value = known.get(name);
    if (value == null) {
      Optional<V> computed = Optional.ofNullable(function.apply(name));
      Optional<V> earlier = known.putIfAbsent(name, computed);
      value = earlier == null ? computed : earlier;
    }
    return value.orElse(null);
  }
}
