package io.deepmock.internal.time;

import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Confirms that threads are asleep where the kernel does not tell. Each parked thread is unparked.
 * One that parks again without allocating has found nothing to do. A thread on a monitor needs no
 * probe, since whoever notifies it changes its state.
 */
final class ProbeCheck {
  private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(200);

  private ProbeCheck() {}

  /** What changes when a thread does anything but park again. */
  private record Mark(Thread.State state, long waits, long blocks, long allocated) {
    static @Nullable Mark of(Thread thread) {
      long id = Threads.idOf(thread);
      ThreadInfo info = Threads.BEAN.getThreadInfo(id);
      return info == null
          ? null
          : new Mark(
              info.getThreadState(),
              info.getWaitedCount(),
              info.getBlockedCount(),
              Threads.BEAN instanceof com.sun.management.ThreadMXBean bean
                  ? bean.getThreadAllocatedBytes(id)
                  : 0);
    }
  }

  static boolean areAsleep(List<Watched> threads, Map<Thread, Wait> waits) {
    Map<Thread, Mark> marks = new HashMap<>();
    Set<Thread> read = new HashSet<>();
    for (Watched one : threads) {
      Mark mark = Mark.of(one.thread);
      // It may have run since it was seen to wait.
      if (mark == null || !one.seemsToWait(waits.get(one.thread), () -> true)) {
        return false;
      }
      marks.put(one.thread, mark);
      if (one.awaitsSignal()) {
        read.add(one.thread);
      }
    }
    for (Map.Entry<Thread, Mark> entry : marks.entrySet()) {
      Wait wait = waits.get(entry.getKey());
      // A probe would end the user's own timed park. Its unparks are noted instead.
      if (!read.contains(entry.getKey())
          && (wait == null || wait.kind != Wait.Kind.PARK)
          && isParked(entry.getKey())) {
        Mark before = entry.getValue();
        Mark after = probe(entry.getKey(), before);
        if (after == null || after.allocated() != before.allocated()) {
          return false;
        }
        entry.setValue(after);
      }
    }
    return marks.entrySet().stream()
        .allMatch(entry -> entry.getValue().equals(Mark.of(entry.getKey())));
  }

  private static boolean isParked(Thread thread) {
    return LockSupport.getBlocker(thread) != null
        || Stream.of(thread.getStackTrace())
            .limit(1)
            .anyMatch(frame -> frame.getMethodName().equals("park"));
  }

  /** Null if the thread does not park again soon. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static @Nullable Mark probe(Thread thread, Mark before) {
    LockSupport.unpark(thread);
    long start = System.nanoTime();
    while (System.nanoTime() - start < PATIENCE) {
      Mark now = Mark.of(thread);
      if (now == null
          || now.allocated() != before.allocated()
          || (now.waits() > before.waits() && now.state() == before.state())) {
        return now;
      }
      Thread.yield();
    }
    return null;
  }
}
