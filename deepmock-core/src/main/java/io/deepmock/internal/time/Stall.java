package io.deepmock.internal.time;

import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.spi.UserLine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices that time cannot go on, and gets the test out. */
final class Stall {
  private static final long SHORT = TimeUnit.SECONDS.toNanos(4);

  /** For threads that compute, or sleep in real time, and so may yet get somewhere. */
  private static final long LONG = TimeUnit.SECONDS.toNanos(30);

  private static final long BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(250);

  /** On a busy machine, work is given up to this many times as long. */
  private static final int SLOWEST = 6;

  private static final int FRAMES = 12;

  private final Timeline timeline;
  private final Census census;
  private long lookedAt = System.nanoTime();
  private long changes = -1;
  private long cpu;

  /** How much of {@link #LONG} is used up. */
  private long spent;

  private long workedAt;

  /** The test's failure. */
  static final class TimeCannotGoOn extends AssertionError {
    private static final long serialVersionUID = 1L;

    TimeCannotGoOn(String report) {
      super(report);
    }
  }

  Stall(Timeline timeline, Census census) {
    this.timeline = timeline;
    this.census = census;
  }

  /** Time has jumped. */
  void reset() {
    changes = -1;
  }

  void look() {
    long now = System.nanoTime();
    if (now - lookedAt < BETWEEN_LOOKS) {
      return;
    }
    List<Thread> own = census.own();
    long cpuNow = own.stream().mapToLong(Threads::cpuTimeOf).sum();
    boolean hasWorked = Math.abs(cpuNow - cpu) > (now - lookedAt) / 100;
    long changesNow = timeline.changes();
    boolean sleeps = own.stream().anyMatch(this::sleepsInRealTime);
    long passed = now - lookedAt;
    long effort = sleeps ? passed : Math.min(passed, Math.max(cpuNow - cpu, passed / SLOWEST));
    spent = changesNow == changes ? spent + effort : 0;
    workedAt = changesNow != changes || hasWorked || sleeps ? now : workedAt;
    lookedAt = now;
    changes = changesNow;
    cpu = cpuNow;
    if (now - workedAt > SHORT || spent > LONG) {
      List<Thread> tests = own.stream().filter(this::runsTest).toList();
      boolean isPending = timeline.next() != null;
      boolean isStuck =
          now - workedAt > SHORT
              ? isPending
                  || tests.stream().anyMatch(thread -> thread.getState() != Thread.State.RUNNABLE)
              : isPending
                  && tests.stream().noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE);
      if (isStuck && !tests.isEmpty()) {
        end(own, tests, isPending);
      }
    }
  }

  private boolean sleepsInRealTime(Thread thread) {
    Wait wait = timeline.waits().get(thread);
    return wait != null
        ? wait.kind == Wait.Kind.REAL
        : thread.getState() == Thread.State.TIMED_WAITING
            && !Threads.isIdle(thread.getStackTrace());
  }

  /** A framework's time-out moves the test to a thread of its own. */
  private boolean runsTest(Thread thread) {
    StackTraceElement[] stack = thread.getStackTrace();
    return Stream.of(stack).anyMatch(census::isIsolated)
        && (census.visitors().contains(thread)
            || Stream.of(stack).anyMatch(Threads::isOfAFramework));
  }

  @SuppressWarnings({"deprecation", "removal"})
  private void end(List<Thread> own, List<Thread> tests, boolean isPending) {
    String report =
        "Virtual time cannot go on: "
            + (isPending
                ? "a deadline is pending, but a thread neither waits nor gets anywhere.\nStop or mock that thread's work, or run this test in real time."
                : "every thread waits, and none has a deadline.\nLook for a signal that is never given, or a lock that is never released.")
            + own.stream().map(this::describe).collect(Collectors.joining());
    timeline.fail(report);
    timeline.waits().values().forEach(Wait::expire);
    tests.stream()
        .filter(thread -> !timeline.waits().containsKey(thread))
        .forEach(JdkCode::interrupt);
    Map<Thread, List<StackTraceElement>> places =
        tests.stream()
            .collect(Collectors.toMap(thread -> thread, thread -> List.of(thread.getStackTrace())));
    for (long start = System.nanoTime(); System.nanoTime() - start < SHORT / 2; ) {
      LockSupport.parkNanos(BETWEEN_LOOKS);
    }
    places.forEach(
        (thread, place) -> {
          if (place.stream().anyMatch(census::isIsolated)
              && census.visitors().contains(thread)
              && place.equals(List.of(thread.getStackTrace()))) {
            // Nothing gentle ends a wait for a lock. From JDK 20 nothing does at all, and this is
            // all that the user gets.
            System.err.println("deepmock: " + report);
            try {
              thread.stop();
            } catch (UnsupportedOperationException | NoSuchMethodError newerJdk) {
              JdkCode.interrupt(thread);
            }
          }
        });
  }

  private String describe(Thread thread) {
    Wait wait = timeline.waits().get(thread);
    List<StackTraceElement> stack =
        Stream.of(thread.getStackTrace())
            .filter(
                frame ->
                    !UserLine.isInternal(frame.getClassName())
                        && !frame.getClassName().startsWith("java.lang.invoke."))
            .limit(FRAMES)
            .toList();
    String what =
        wait != null
            ? "waits in "
                + wait.what
                + (wait.until >= Timeline.FOREVER
                    ? ""
                    : ", for another " + Duration.ofNanos(wait.until - timeline.now()))
            : thread.getState() == Thread.State.RUNNABLE
                ? "is running, or waits for I/O"
                : sleepsInRealTime(thread)
                    ? "sleeps in real time, in shared code"
                    : "waits with no deadline";
    return "\n\""
        + Inspector.line(thread.getName(), true)
        + "\" "
        + what
        + stack.stream().map(frame -> "\n    " + frame).collect(Collectors.joining());
  }
}
