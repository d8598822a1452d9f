package io.deepmock.internal.time;

import java.util.concurrent.locks.LockSupport;

/** The thread that moves a scope's time. It fires one deadline each time that all others wait. */
final class Keeper extends Thread {
  private static final long SHORTEST_PAUSE = 20_000;
  private static final long LONGEST_PAUSE = 1_000_000;
  private static final long NOTHING_PENDING = 100_000_000;

  private final Timeline timeline;
  private final Census census;
  private final Stall stall;
  private volatile boolean isClosed;

  Keeper(Timeline timeline, Census census) {
    super(null, null, "deepmock-time", 0, false);
    this.timeline = timeline;
    this.census = census;
    stall = new Stall(timeline, census);
    setDaemon(true);
    setContextClassLoader(Keeper.class.getClassLoader());
  }

  /** It ends when what is pending has passed, in real time. */
  void close() {
    timeline.flowAsRealTime();
    isClosed = true;
    LockSupport.unpark(this);
  }

  @Override
  public void run() {
    try {
      keepVirtualTime();
    } catch (RuntimeException | Error failure) {
      timeline.fail("Virtual time has stopped, after " + failure);
      timeline.waits().values().forEach(Wait::expire);
      throw failure;
    } finally {
      census.close();
    }
    keepRealTime();
  }

  private void keepVirtualTime() {
    long pause = SHORTEST_PAUSE;
    while (timeline.isVirtual()) {
      long changes = timeline.changes();
      boolean isPending = timeline.next() != null;
      if (!isPending) {
        wakeReady();
      }
      if (isPending && census.areAllWaiting() && timeline.fireNext(changes)) {
        stall.reset();
        pause = SHORTEST_PAUSE;
      } else {
        stall.look();
        pause = Math.min(LONGEST_PAUSE, pause + pause / 4);
      }
      LockSupport.parkNanos(isPending || !timeline.waits().isEmpty() ? pause : NOTHING_PENDING);
    }
  }

  private void wakeReady() {
    timeline.waits().values().forEach(Wait::isEnding);
  }

  private void keepRealTime() {
    while (!isClosed || timeline.next() != null || !timeline.waits().isEmpty()) {
      long changes = timeline.changes();
      Timeline.Deadline next = timeline.next();
      long left = next == null ? NOTHING_PENDING : next.at() - timeline.now();
      if (left <= 0) {
        timeline.fireNext(changes);
      } else {
        wakeReady();
        LockSupport.parkNanos(Math.min(left, NOTHING_PENDING));
      }
    }
  }
}
