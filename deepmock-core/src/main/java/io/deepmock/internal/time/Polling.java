package io.deepmock.internal.time;

import java.util.concurrent.TimeUnit;

/**
 * Lets time pass for a thread that waits by asking again and again. Work may read the clock just as
 * often, so a thread is taken for waiting only if the reading decides when its loop ends, or if it
 * does nothing but yield.
 */
final class Polling {
  private static final int CALLS_PER_LOOK = 4096;
  private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(100);

  /**
   * After this, time passes at the real rate even for a loop that is not understood, so that it
   * ends too.
   */
  private static final long LAST_RESORT = TimeUnit.SECONDS.toNanos(5);

  private static final long FIRST_STEP = TimeUnit.MICROSECONDS.toNanos(10);

  /** A loop overshoots its time by at most this part. */
  private static final int STEPS_PER_SPAN = 128;

  private static final long YIELD_NANOS = 5_000;

  private final Timeline timeline;
  private final Waits waits;
  private final PollingLoops loops;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Streak> streaks = ThreadLocal.withInitial(Streak::new);

  /** A thread's calls since it last waited. */
  private static final class Streak {
    long calls;
    long yields;
    long cpuAtFirstLook;
    long cpuAtLastLook;
    long passed;
  }

  Polling(Timeline timeline, Waits waits, PollingLoops loops) {
    this.timeline = timeline;
    this.waits = waits;
    this.loops = loops;
  }

  void stop() {
    streaks.remove();
  }

  /** The thread reads the clock, or else yields. */
  void asks(boolean yields) {
    Streak streak = streaks.get();
    streak.yields += yields ? 1 : 0;
    if (!timeline.isVirtual()) {
      if (streak.calls > CALLS_PER_LOOK) {
        stop();
        timeline.requireNotStalled();
      }
    } else if (streak.passed > 0) {
      if (yields || streak.yields > CALLS_PER_LOOK || loops.holdThisThread()) {
        step(streak);
      } else {
        stop();
      }
    } else if (++streak.calls % CALLS_PER_LOOK == 0
        && !(Thread.currentThread() instanceof Keeper)) {
      look(streak);
    }
  }

  private void look(Streak streak) {
    long cpu = Threads.ownWork();
    long sinceLastLook = cpu - streak.cpuAtLastLook;
    streak.cpuAtLastLook = cpu;
    streak.cpuAtFirstLook = streak.calls == CALLS_PER_LOOK ? cpu : streak.cpuAtFirstLook;
    long busy = cpu - streak.cpuAtFirstLook;
    if (busy > PATIENCE
        && ((streak.yields > CALLS_PER_LOOK && busy < streak.yields * YIELD_NANOS)
            || loops.holdThisThread())) {
      step(streak);
    } else if (busy > LAST_RESORT) {
      waits.pass("a loop that reads the clock", timeline.after(sinceLastLook));
    }
  }

  private void step(Streak streak) {
    long step = Math.max(FIRST_STEP, streak.passed / STEPS_PER_SPAN);
    streak.passed += step;
    waits.pass("a loop that polls", timeline.after(step));
  }
}
