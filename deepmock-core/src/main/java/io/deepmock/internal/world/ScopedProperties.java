package io.deepmock.internal.world;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the system properties with a scope's own on top. Writes go on to where the name lives.
 */
final class ScopedProperties extends Properties {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, Optional<String>> own;

  private final transient Properties real =
      System.getProperties() instanceof ScopedProperties installed
          ? installed.real
          : System.getProperties();

  ScopedProperties(Map<String, Optional<String>> own) {
    this.own = own;
    super.putAll(real);
    own.forEach((name, value) -> super.compute(name, (key, old) -> value.orElse(null)));
  }

  @Override
  public synchronized @Nullable Object put(Object key, Object value) {
    if (own.replace(key.toString(), Optional.of(value.toString())) == null) {
      real.put(key, value);
    }
    return super.put(key, value);
  }

  @Override
  public synchronized void putAll(Map<?, ?> entries) {
    entries.forEach(this::put);
  }

  @Override
  public synchronized @Nullable Object putIfAbsent(Object key, Object value) {
    return containsKey(key) ? get(key) : put(key, value);
  }

  @Override
  public synchronized @Nullable Object remove(Object key) {
    if (own.replace(key.toString(), Optional.empty()) == null) {
      real.remove(key);
    }
    return super.remove(key);
  }

  @Override
  public synchronized boolean remove(Object key, Object value) {
    return value.equals(get(key)) && remove(key) != null;
  }

  @Override
  public synchronized @Nullable Object replace(Object key, Object value) {
    return containsKey(key) ? put(key, value) : null;
  }

  @Override
  public synchronized boolean replace(Object key, Object old, Object value) {
    return old.equals(get(key)) && put(key, value) != null;
  }

  @Override
  public synchronized @Nullable Object compute(
      Object key, BiFunction<? super Object, ? super @Nullable Object, ?> next) {
    Object value = next.apply(key, get(key));
    if (value == null) {
      remove(key);
    } else {
      put(key, value);
    }
    return value;
  }

  @Override
  public synchronized @Nullable Object computeIfAbsent(
      Object key, Function<? super Object, ?> next) {
    return compute(key, (name, old) -> old == null ? next.apply(name) : old);
  }

  @Override
  public synchronized @Nullable Object computeIfPresent(
      Object key, BiFunction<? super Object, ? super Object, ?> next) {
    return compute(key, (name, old) -> old == null ? null : next.apply(name, old));
  }

  @Override
  public synchronized @Nullable Object merge(
      Object key, Object value, BiFunction<? super Object, ? super Object, ?> next) {
    return compute(key, (name, old) -> old == null ? value : next.apply(old, value));
  }

  @Override
  public synchronized void clear() {
    List.copyOf(keySet()).forEach(this::remove);
  }

  /** A plain copy, whose writes go nowhere else. */
  @Override
  public synchronized Object clone() {
    Properties copy = new Properties();
    copy.putAll(this);
    return copy;
  }

  /** The JVM's own properties, as they were when this was taken. */
  Properties real() {
    return real;
  }

  boolean belongsTo(Map<String, Optional<String>> scopes) {
    return own == scopes;
  }
}
