package io.deepmock.internal.world;

import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the system properties with a scope's own on top. Writes go on to where the name lives.
 */
final class ScopedProperties extends Properties {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, Optional<String>> own;

  ScopedProperties(Map<String, Optional<String>> own) {
    this.own = own;
    super.putAll(System.getProperties());
    own.forEach((name, value) -> super.compute(name, (key, old) -> value.orElse(null)));
  }

  @Override
  public synchronized @Nullable Object put(Object key, Object value) {
    if (own.replace(key.toString(), Optional.of(value.toString())) == null) {
      System.getProperties().put(key, value);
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
      System.getProperties().remove(key);
    }
    return super.remove(key);
  }
}
