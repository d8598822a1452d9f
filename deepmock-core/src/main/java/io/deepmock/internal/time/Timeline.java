package io.deepmock.internal.time;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One scope's time, with what falls due in it and who waits. */
final class Timeline {
  /**
   * A delay of this length or more never ends. It is about 70 years, so sums of it do not overflow.
   */
  static final long FOREVER = Long.MAX_VALUE / 4;

  /**
   * How far time has jumped. Deadlines go by this alone, so that readings do not put them out of
   * step.
   */
  private volatile long jumped;

  private final AtomicLong readings = new AtomicLong();
  private final NavigableSet<Deadline> deadlines =
      new TreeSet<>(
          Comparator.comparingLong(Deadline::at)
              .thenComparing(Deadline::isLast)
              .thenComparingLong(Deadline::order));
  private final Map<Thread, Wait> waits = new ConcurrentHashMap<>();
  private final Runnable onChange;
  private long changes;

  /**
   * The real {@code nanoTime} at which {@link #jumped} was zero, once time flows as real time does.
   */
  private volatile @Nullable Long realOrigin;

  private volatile @Nullable String failure;

  /**
   * @param isLast whether it comes after all others of its moment, also those that are added later
   */
  record Deadline(long at, boolean isLast, long order, Runnable action) {}

  Timeline(Runnable onChange) {
    this.onChange = onChange;
  }

  long now() {
    Long origin = realOrigin;
    return origin == null ? jumped : System.nanoTime() - origin;
  }

  long elapsed() {
    return now() + readings.get();
  }

  /** Like {@link #elapsed}, but no two results are the same. */
  long read() {
    return now() + readings.incrementAndGet();
  }

  /** The moment after this delay. */
  long after(long nanos) {
    return Math.min(FOREVER, now() + Math.min(FOREVER, Math.max(0, nanos)));
  }

  Deadline add(long at, boolean isLast, Runnable action) {
    Deadline deadline;
    synchronized (this) {
      deadline = new Deadline(at, isLast, ++changes, action);
      if (at < FOREVER) {
        deadlines.add(deadline);
      }
    }
    onChange.run();
    return deadline;
  }

  synchronized void remove(@Nullable Deadline deadline) {
    changes++;
    if (deadline != null) {
      deadlines.remove(deadline);
    }
  }

  /** It grows whenever a wait or a deadline begins or ends. */
  synchronized long changes() {
    return changes;
  }

  synchronized @Nullable Deadline next() {
    return deadlines.isEmpty() ? null : deadlines.first();
  }

  /**
   * Goes to the next deadline and does what is due, unless there has been a change since that
   * count.
   */
  boolean fireNext(long changesSeen) {
    Deadline due;
    synchronized (this) {
      due = changes == changesSeen ? deadlines.pollFirst() : null;
      if (due == null) {
        return false;
      }
      changes++;
      jumped = Math.max(jumped, due.at());
    }
    due.action().run();
    return true;
  }

  Map<Thread, Wait> waits() {
    return waits;
  }

  /** From now on nothing jumps, and what is pending takes as long as it says. */
  synchronized void flowAsRealTime() {
    if (realOrigin == null) {
      realOrigin = System.nanoTime() - jumped;
    }
  }

  boolean isVirtual() {
    return realOrigin == null;
  }

  void fail(String report) {
    failure = report;
    flowAsRealTime();
  }

  @Nullable String failure() {
    return failure;
  }

  void requireNotStalled() {
    String report = failure;
    if (report != null) {
      throw new Stall.TimeCannotGoOn(report);
    }
  }
}
