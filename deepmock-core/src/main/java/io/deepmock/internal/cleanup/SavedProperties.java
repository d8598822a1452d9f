package io.deepmock.internal.cleanup;

import io.deepmock.internal.dispatch.Invocation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * Saves system properties: one by its name, or all of them, once isolated code holds the {@code
 * Properties} object and can write to it unseen.
 */
final class SavedProperties implements JvmChanges.Undo {
  private static final String ALL = "The system properties";

  private final JvmChanges owner;
  private final Properties real = System.getProperties();
  private final Map<Object, Object> saved = new HashMap<>(real);

  private record Property(Object name) {}

  private SavedProperties(JvmChanges owner) {
    this.owner = owner;
  }

  static void saveAll(JvmChanges changes) throws Exception {
    changes.note(ALL, () -> new SavedProperties(changes));
  }

  static void saveOne(Invocation call, JvmChanges changes) throws Exception {
    if (call.args[0] instanceof String name) {
      changes.note(
          new Property(name),
          () -> {
            Object old = System.getProperties().get(name);
            return () -> {
              System.getProperties().compute(name, (key, now) -> old);
              // Another scope's copy may have the value that has just been undone.
              if (changes.ofOthers().get(ALL) instanceof SavedProperties copy) {
                copy.saved.compute(name, (key, then) -> old);
              }
            };
          });
    }
  }

  @Override
  public void run() {
    System.setProperties(real);
    Set<Object> inUse = owner.ofOthers().keySet();
    Set<Object> names = new HashSet<>(real.keySet());
    names.addAll(saved.keySet());
    names.stream()
        .filter(name -> !inUse.contains(new Property(name)))
        .forEach(name -> real.compute(name, (key, now) -> saved.get(name)));
  }
}
