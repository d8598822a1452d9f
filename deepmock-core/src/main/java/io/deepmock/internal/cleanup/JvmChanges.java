package io.deepmock.internal.cleanup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * What one scope has changed in the JVM itself, and how to undo it. Scopes that overlap may change
 * the same thing. The last of them to close then brings back what the first one found.
 */
public final class JvmChanges {
  /** Those of all open scopes, oldest first. It is the lock, too. */
  private static final List<Change> OPEN = new ArrayList<>();

  private final Set<Object> keys = new HashSet<>();
  private boolean closed;

  /** Brings back what was saved. */
  interface Undo {
    void run() throws Exception;
  }

  private static final class Change {
    final JvmChanges owner;
    final Object key;
    Undo undo;

    Change(JvmChanges owner, Object key, Undo undo) {
      this.owner = owner;
      this.key = key;
      this.undo = undo;
    }
  }

  /** Saves the thing with this key, unless this scope already has. */
  void note(Object key, Callable<Undo> save) throws Exception {
    synchronized (OPEN) {
      if (!closed && !keys.contains(key)) {
        OPEN.add(new Change(this, key, save.call()));
        keys.add(key);
      }
    }
  }

  /** The changes that other open scopes have yet to undo, by key. */
  Map<Object, Undo> ofOthers() {
    synchronized (OPEN) {
      Map<Object, Undo> others = new HashMap<>();
      OPEN.stream()
          .filter(change -> change.owner != this)
          .forEach(change -> others.putIfAbsent(change.key, change.undo));
      return others;
    }
  }

  public void undo() {
    synchronized (OPEN) {
      closed = true;
      for (int i = OPEN.size() - 1; i >= 0; i--) {
        if (OPEN.get(i).owner == this) {
          Change change = OPEN.remove(i);
          OPEN.stream()
              .skip(i)
              .filter(later -> later.key.equals(change.key))
              .findFirst()
              .ifPresentOrElse(later -> later.undo = change.undo, () -> run(change));
        }
      }
    }
  }

  private static void run(Change change) {
    try {
      change.undo.run();
    } catch (Exception e) {
      System.err.println(
          "deepmock: "
              + change.key
              + " could not be restored ("
              + e
              + "). Undo the change before the test ends.");
    }
  }
}
