package io.deepmock.internal.world;

import io.deepmock.internal.match.Muting;
import io.deepmock.internal.message.Misuse;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** Changes maps, and puts them back as they were. */
public final class MapPatches {
  private final Deque<Runnable> restores = new ConcurrentLinkedDeque<>();

  public <K extends @Nullable Object, V extends @Nullable Object> void patch(
      Map<K, V> map, Map<K, V> entries) {
    Runnable restore = Muting.unpatched(() -> snapshot(map));
    try {
      map.putAll(entries);
    } catch (RuntimeException e) {
      run(restore);
      throw Misuse.of(
          "The map does not take these entries: " + e + ".",
          "Give a map that can be changed. For an unmodifiable one, patch the field or method that gives it; for System.getenv(), use env.",
          e);
    }
    restores.push(restore);
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> Runnable snapshot(
      Map<K, V> map) {
    Map<K, V> before =
        map instanceof IdentityHashMap ? new IdentityHashMap<>(map) : new LinkedHashMap<>(map);
    // Entry by entry, so that other threads never see the map empty.
    return () -> {
      new ArrayList<>(map.keySet())
          .stream().filter(key -> !before.containsKey(key)).forEach(map::remove);
      before.forEach(
          (key, value) -> {
            if (!map.containsKey(key) || map.get(key) != value) {
              map.put(key, value);
            }
          });
      if (map instanceof LinkedHashMap
          && !new ArrayList<>(map.keySet()).equals(new ArrayList<>(before.keySet()))) {
        map.clear();
        map.putAll(before);
      }
    };
  }

  public boolean isEmpty() {
    return restores.isEmpty();
  }

  public void restore() {
    for (Runnable restore = restores.poll(); restore != null; restore = restores.poll()) {
      run(restore);
    }
  }

  private static void run(Runnable restore) {
    Muting.<@Nullable Void>unpatched(
        () -> {
          restore.run();
          return null;
        });
  }
}
