package io.deepmock.internal.cleanup;

import io.deepmock.internal.dispatch.Generated;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Which threads hold an object of a scope in a thread-local. Only a thread can clear its own. */
final class ThreadLocalValues {
  /** Hot code sets thread-locals, so each thread keeps its own notes, and waits for no other. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Map<ThreadLocal<?>, Boolean>> own = new ThreadLocal<>();

  private final Map<Thread, Map<ThreadLocal<?>, Boolean>> byThread =
      Collections.synchronizedMap(new WeakHashMap<>());

  void set(@Nullable Object subject, boolean holdsScopeObject) {
    if (subject instanceof ThreadLocal<?> local && !(subject instanceof Generated)) {
      Map<ThreadLocal<?>, Boolean> notes = own.get();
      if (notes == null && holdsScopeObject) {
        notes = Collections.synchronizedMap(new WeakHashMap<>());
        own.set(notes);
        byThread.put(Thread.currentThread(), notes);
      }
      if (notes != null) {
        notes.put(local, holdsScopeObject);
      }
    }
  }

  void release(List<String> problems) {
    own.remove();
    Map<Thread, Set<ThreadLocal<?>>> held = new HashMap<>();
    byThread.forEach(
        (thread, notes) ->
            notes.forEach(
                (local, holds) -> {
                  if (holds) {
                    held.computeIfAbsent(thread, key -> new HashSet<>()).add(local);
                  }
                }));
    held.forEach(
        (thread, locals) -> {
          if (thread == Thread.currentThread()) {
            locals.forEach(ThreadLocal::remove);
          } else if (!ScopeThreads.ends(thread)) {
            problems.add("a thread-local on the thread \"" + thread.getName() + "\"");
          }
        });
  }
}
