package io.deepmock.internal.world;

import java.util.HashSet;
import java.util.Set;

/** Says which hooks a change to the outside world needs. */
public final class WorldHooks {
  private WorldHooks() {}

  /** The keys that this method of the scope needs; none if it does not change the world. */
  public static Set<String> of(String method) {
    Set<String> keys = new HashSet<>();
    switch (method) {
      case "env" -> keys.addAll(Environment.keysWith(ChildProcesses.MEMBERS));
      case "property" -> keys.addAll(Environment.keysWith(Environment.PROPERTY_OTHERS));
      case "clock" -> {
        keys.addAll(Time.NAMES);
        keys.addAll(DefaultZone.keys());
      }
      default -> {}
    }
    return keys;
  }
}
