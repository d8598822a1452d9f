package io.deepmock.internal.time;

import io.deepmock.internal.dispatch.Invocation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways in which isolated code waits, in virtual time. */
final class Waits {
  /** What the JDK's method is given in place of its time-out. */
  private static final long ENDLESS_NANOS = Timeline.FOREVER;

  private final Timeline timeline;
  private final Polling polling;
  private final Set<Thread> everUnparked =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** A call that blocks. */
  interface Blocking {
    @Nullable Object run() throws Throwable;
  }

  Waits(Timeline timeline, Function<Waits, Polling> polling) {
    this.timeline = timeline;
    this.polling = polling.apply(this);
  }

  Polling polling() {
    return polling;
  }

  private Wait begin(Wait.Kind kind, String what, long until, BooleanSupplier isReady) {
    polling.stop();
    return new Wait(timeline, kind, what, until, false, isReady);
  }

  /** Sleeps until that moment, or until the test passes. */
  void sleep(String what, long until, BooleanSupplier isReady) throws InterruptedException {
    try (Wait wait = begin(Wait.Kind.SLEEP, what, until, isReady)) {
      wait.sleep();
    }
    if (Thread.interrupted()) {
      throw new InterruptedException("sleep interrupted");
    }
  }

  /** Returns when all that is due by then has run. An interrupt is kept for later. */
  void pass(String what, long until) {
    boolean wasInterrupted = false;
    try {
      for (boolean isDone = false; !isDone; ) {
        wasInterrupted |= Thread.interrupted();
        try (Wait wait = new Wait(timeline, Wait.Kind.SLEEP, what, until, true, Wait.NEVER)) {
          wait.sleep();
          isDone = wait.hasExpired();
        }
      }
    } finally {
      if (wasInterrupted) {
        JdkCode.interrupt(Thread.currentThread());
      }
    }
  }

  void park(@Nullable Object blocker, long nanos) {
    if (nanos > 0) {
      try (Wait unused =
          begin(Wait.Kind.PARK, "LockSupport.park", timeline.after(nanos), Wait.NEVER)) {
        LockSupport.park(blocker);
      }
    }
  }

  void noteUnpark(Thread thread) {
    everUnparked.add(thread);
    Optional.ofNullable(timeline.waits().get(thread)).ifPresent(Wait::noteUnpark);
  }

  /**
   * An interrupt also gives a permit, which would cut the next park short. One that may be the
   * user's must stay.
   */
  private @Nullable Object dropPermit() {
    if (!everUnparked.contains(Thread.currentThread())) {
      LockSupport.parkNanos(1);
    }
    return null;
  }

  /**
   * Runs a call that has no time-out. If the time is up first, it is interrupted, and the other
   * gives the result.
   */
  @Nullable Object within(
      String what, long nanos, BooleanSupplier isReady, Blocking endless, Blocking timedOut)
      throws Throwable {
    try (Wait wait = begin(Wait.Kind.INTERRUPT, what, timeline.after(nanos), isReady)) {
      try {
        return endless.run();
      } catch (InterruptedException interrupt) {
        if (!wait.ownsInterrupt()) {
          throw interrupt;
        }
      }
    }
    return timedOut.run();
  }

  @Nullable Object really(String what, Blocking call) throws Throwable {
    try (Wait unused = begin(Wait.Kind.REAL, what, Timeline.FOREVER, Wait.NEVER)) {
      return call.run();
    }
  }

  void onMonitor(Object monitor, long nanos) throws Throwable {
    within(
        "Object.wait",
        nanos,
        Wait.NEVER,
        () -> {
          waitOnce(monitor);
          return null;
        },
        this::dropPermit);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is the user's.
  private static void waitOnce(Object monitor) throws InterruptedException {
    monitor.wait();
  }

  void join(Thread thread, long nanos) throws Throwable {
    within(
        "the end of \"" + thread.getName() + "\"",
        nanos,
        () -> thread.getState() == Thread.State.TERMINATED,
        () -> {
          thread.join();
          return null;
        },
        this::dropPermit);
  }

  /** Returns the nanoseconds that are left. */
  @SuppressWarnings("WaitNotInLoop")
  long onCondition(Condition condition, long nanos) throws Throwable {
    long until = timeline.after(nanos);
    boolean isSignalled =
        Boolean.TRUE.equals(
            within(
                "Condition.await",
                nanos,
                Wait.NEVER,
                () -> condition.awaitNanos(ENDLESS_NANOS) > 0,
                () -> false));
    return isSignalled ? Math.max(1, until - timeline.now()) : Math.min(0, until - timeline.now());
  }

  /**
   * For a method that ends in a time-out, with its unit or in nanoseconds. Asked again with no time
   * to wait, it gives its own answer to a time-out: false, null or an exception.
   */
  @Nullable Object timed(Invocation call) throws Throwable {
    int last = call.args.length - 1;
    int amount = call.args[last] instanceof Long ? last : last - 1;
    TimeUnit unit = amount == last ? TimeUnit.NANOSECONDS : (TimeUnit) call.args[last];
    long nanos = unit == null ? 0 : unit.toNanos((Long) Objects.requireNonNull(call.args[amount]));
    if (unit == null || nanos <= 0) {
      return call.proceed();
    }
    // By then the interrupt has broken the barrier, or cancelled the tasks, as a time-out does.
    boolean cannotAskAgain =
        call.receiver instanceof CyclicBarrier || call.callee.member.name.equals("invokeAny");
    return within(
        call.callee.member.title(),
        nanos,
        Wait.NEVER,
        () -> withTimeout(call, amount, unit.convert(ENDLESS_NANOS, TimeUnit.NANOSECONDS)),
        () -> {
          if (cannotAskAgain) {
            throw new TimeoutException();
          }
          return withTimeout(call, amount, 0);
        });
  }

  private static @Nullable Object withTimeout(Invocation call, int index, long amount)
      throws Throwable {
    @Nullable Object[] args = call.args.clone();
    args[index] = amount;
    return call.proceed(call.receiver, args);
  }

  <T> List<Future<T>> invokeAll(
      ExecutorService executor, Collection<? extends Callable<T>> tasks, long nanos)
      throws Throwable {
    long until = timeline.after(nanos);
    List<Future<T>> futures = new ArrayList<>();
    try {
      List.copyOf(tasks).forEach(task -> futures.add(executor.submit(task)));
      sleep("ExecutorService.invokeAll", until, () -> futures.stream().allMatch(Future::isDone));
      return futures;
    } finally {
      futures.forEach(future -> future.cancel(true));
    }
  }

  /** The pool's own wait spins. */
  boolean forQuiet(ForkJoinPool pool, long nanos) throws InterruptedException {
    sleep("ForkJoinPool.awaitQuiescence", timeline.after(nanos), pool::isQuiescent);
    return pool.isQuiescent();
  }

  /** The queue's own wait would take its head's delay for real time. */
  @Nullable Object take(DelayQueue<?> queue, long nanos) throws InterruptedException {
    long until = timeline.after(nanos);
    while (true) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Object due = queue.poll();
      if (due != null || timeline.now() >= until) {
        return due;
      }
      Delayed head = queue.peek();
      long next =
          head == null
              ? until
              : Math.min(until, timeline.after(head.getDelay(TimeUnit.NANOSECONDS)));
      sleep("DelayQueue.take", next, () -> queue.peek() != head);
    }
  }

  /** An interrupt cannot end {@code join}, and so a stall could not. */
  @Nullable Object join(CompletableFuture<?> future, Blocking real) throws Throwable {
    boolean wasInterrupted = false;
    while (!future.isDone()) {
      try {
        future.get();
      } catch (InterruptedException interrupt) {
        timeline.requireNotStalled();
        wasInterrupted = true;
      } catch (ExecutionException
          | CancellationException
          | UnsupportedOperationException reportedBelow) {
        break;
      }
    }
    if (wasInterrupted) {
      JdkCode.interrupt(Thread.currentThread());
    }
    return real.run();
  }
}
