package io.deepmock.internal.time;

import io.deepmock.internal.dispatch.Invocation;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code java.util.Timer}. The real timer gets each task for a time that never comes, and so keeps
 * its state. When the virtual time comes, it gets another task, which runs that one at once.
 */
final class Timers {
  private final Timeline timeline;
  private final LongSupplier millis;
  private final Map<TimerTask, Entry> entries =
      Collections.synchronizedMap(new IdentityHashMap<>());

  Timers(Timeline timeline, LongSupplier millis) {
    this.timeline = timeline;
    this.millis = millis;
  }

  private final class Entry {
    final Timer timer;
    final TimerTask task;
    final long period;
    final boolean hasFixedRate;
    volatile long at;
    volatile long lastAt;
    volatile boolean isCancelled;
    volatile Timeline.@Nullable Deadline deadline;

    Entry(Timer timer, TimerTask task, long period, boolean hasFixedRate) {
      this.timer = timer;
      this.task = task;
      this.period = period;
      this.hasFixedRate = hasFixedRate;
    }

    void planFor(long moment) {
      at = moment;
      if (moment <= timeline.now()) {
        fallDue();
      } else {
        deadline = timeline.add(moment, false, this::fallDue);
      }
    }

    void fallDue() {
      try {
        timer.schedule(new Runner(this), 0);
      } catch (IllegalStateException timerIsCancelled) {
        entries.remove(task);
      }
    }

    void run() {
      // Cancelling marks the task as spent, and tells whether it still was due.
      if (!isCancelled && (period > 0 || JdkCode.cancel(task))) {
        lastAt = hasFixedRate || period == 0 ? at : timeline.now();
        if (period > 0) {
          planFor(Math.min(Timeline.FOREVER, lastAt + period));
        }
        try {
          task.run();
        } finally {
          if (period == 0) {
            entries.remove(task);
          }
        }
      }
    }
  }

  private static final class Runner extends TimerTask {
    private final Entry entry;

    Runner(Entry entry) {
      this.entry = entry;
    }

    @Override
    public void run() {
      entry.run();
    }
  }

  @SuppressWarnings("JavaUtilDate")
  @Nullable Object schedule(Invocation call) throws Throwable {
    @Nullable Object[] args = call.args.clone();
    // A subclass's override may be given our own task.
    if (!(args[0] instanceof TimerTask task)
        || task instanceof Runner
        || args[1] == null
        || (args[1] instanceof Long delay && delay < 0)) {
      return call.proceed();
    }
    long delay =
        args[1] instanceof Date date ? date.getTime() - millis.getAsLong() : (Long) args[1];
    long never = TimeUnit.NANOSECONDS.toMillis(Timeline.FOREVER);
    args[1] =
        args[1] instanceof Date ? new Date(System.currentTimeMillis() + never) : (Object) never;
    call.proceed(call.receiver, args);
    long period = args.length == 3 ? Math.min(never, (Long) Objects.requireNonNull(args[2])) : 0;
    Entry entry =
        new Entry(
            (Timer) Objects.requireNonNull(call.receiver),
            task,
            TimeUnit.MILLISECONDS.toNanos(period),
            call.callee.member.name.endsWith("Rate"));
    entries.put(task, entry);
    entry.planFor(
        timeline.now() + TimeUnit.MILLISECONDS.toNanos(Math.max(-never, Math.min(never, delay))));
    return null;
  }

  void cancel(TimerTask task) {
    Entry entry = entries.remove(task);
    if (entry != null) {
      entry.isCancelled = true;
      timeline.remove(entry.deadline);
    }
  }

  /** Null for a task that is not one of these. */
  @Nullable Long scheduledExecutionTime(TimerTask task) {
    Entry entry = entries.get(task);
    return entry == null
        ? null
        : millis.getAsLong() - TimeUnit.NANOSECONDS.toMillis(timeline.now() - entry.lastAt);
  }
}
