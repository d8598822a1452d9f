package io.deepmock.internal.cleanup;

import io.deepmock.internal.dispatch.Generated;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Which threads hold an object of a scope in a thread-local. Only a thread can clear its own. */
final class ThreadLocalValues {
  private final Map<ThreadLocal<?>, Set<Thread>> holders = new WeakHashMap<>();
  private volatile boolean any;

  void set(@Nullable Object subject, boolean holdsScopeObject) {
    if (subject instanceof ThreadLocal<?> local
        && !(subject instanceof Generated)
        && (any || holdsScopeObject)) {
      synchronized (this) {
        any = true;
        if (holdsScopeObject) {
          holders
              .computeIfAbsent(local, key -> Collections.newSetFromMap(new WeakHashMap<>()))
              .add(Thread.currentThread());
        } else if (holders.containsKey(local)) {
          holders.get(local).remove(Thread.currentThread());
        }
      }
    }
  }

  synchronized void release(List<String> problems) {
    for (Map.Entry<ThreadLocal<?>, Set<Thread>> entry : holders.entrySet()) {
      for (Thread thread : entry.getValue()) {
        if (thread == Thread.currentThread()) {
          entry.getKey().remove();
        } else if (!ScopeThreads.ends(thread)) {
          problems.add("a thread-local on the thread \"" + thread.getName() + "\"");
        }
      }
    }
  }
}
