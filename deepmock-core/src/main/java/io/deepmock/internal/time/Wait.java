package io.deepmock.internal.time;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A thread's wait for a moment of virtual time. It is made, and closed, on that thread. */
final class Wait implements AutoCloseable {
  /** How the thread blocks, and so how its deadline ends that. */
  enum Kind {
    /** In {@link #sleep}. Nothing else can wake it unseen. */
    SLEEP,
    /** In {@code LockSupport.park}. */
    PARK,
    /** In the JDK's own method, with no time-out to speak of. Only an interrupt gets it out. */
    INTERRUPT,
    /** For something outside the JVM, so the thread counts as busy. */
    REAL
  }

  static final BooleanSupplier NEVER = () -> false;

  final Thread thread = Thread.currentThread();
  final Kind kind;
  final String what;
  final long until;

  private final Timeline timeline;
  private final BooleanSupplier isReady;
  private final @Nullable Wait outer;
  private volatile Timeline.@Nullable Deadline deadline;
  private volatile boolean hasExpired;
  private volatile boolean wasUnparked;
  private volatile boolean wasInterrupted;
  private boolean isClosed;

  /**
   * @param isReady tells, on any thread, that the wait is about to end for another reason than time
   */
  Wait(
      Timeline timeline,
      Kind kind,
      String what,
      long until,
      boolean isLast,
      BooleanSupplier isReady) {
    timeline.requireNotStalled();
    this.timeline = timeline;
    this.kind = kind;
    this.what = what;
    this.until = until;
    this.isReady = isReady;
    outer = timeline.waits().put(thread, this);
    deadline = timeline.add(until, isLast, this::expire);
  }

  /** Ends the wait because its time has come. */
  synchronized void expire() {
    // A pool may have run another task within this wait. That one's must end first.
    if (isClosed || timeline.waits().get(thread) != this) {
      deadline = null;
      return;
    }
    hasExpired = true;
    if (kind == Kind.INTERRUPT) {
      JdkCode.interrupt(thread);
    } else {
      LockSupport.unpark(thread);
    }
  }

  boolean hasExpired() {
    return hasExpired;
  }

  void noteUnpark() {
    wasUnparked = true;
  }

  void noteInterrupt() {
    wasInterrupted = true;
  }

  /** Whether the thread is about to run, though it may still look asleep. */
  boolean isEnding() {
    if (isReady.getAsBoolean()) {
      if (kind == Kind.SLEEP) {
        LockSupport.unpark(thread);
      }
      return true;
    }
    return kind == Kind.REAL
        || (kind != Kind.INTERRUPT && (hasExpired || thread.isInterrupted()))
        || (kind == Kind.PARK && wasUnparked);
  }

  /**
   * Blocks until the wait expires, is ready or is interrupted. It leaves the thread's flag and
   * permit as they would be.
   */
  void sleep() {
    boolean hadPermit = false;
    while (!isOver()) {
      LockSupport.park(this);
      hadPermit |= !isOver();
    }
    if (hadPermit) {
      LockSupport.unpark(thread);
    }
  }

  private boolean isOver() {
    return hasExpired || thread.isInterrupted() || isReady.getAsBoolean();
  }

  /** Whether an interrupt that the thread got was only this wait's own. */
  boolean ownsInterrupt() {
    return hasExpired && !wasInterrupted;
  }

  @Override
  public void close() {
    synchronized (this) {
      isClosed = true;
    }
    if (kind == Kind.INTERRUPT && ownsInterrupt()) {
      var unused = Thread.interrupted();
    }
    timeline.remove(deadline);
    if (outer == null) {
      timeline.waits().remove(thread);
    } else {
      timeline.waits().put(thread, outer);
      outer.resume();
    }
    timeline.requireNotStalled();
  }

  private synchronized void resume() {
    if (deadline == null) {
      deadline = timeline.add(until, false, this::expire);
    }
  }
}
