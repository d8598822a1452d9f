package io.deepmock.internal.time;

import io.deepmock.internal.classpath.RawFields;
import java.lang.management.ThreadInfo;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread that may be working for the scope, and what was last seen of it. Only the keeper uses
 * it.
 */
final class Watched {
  /** How long a thread that is not known to be the scope's can hold time back. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private static final long STILL = TimeUnit.MILLISECONDS.toNanos(50);

  final Thread thread;

  /** Its CPU time when the present look began. */
  long cpu = -1;

  private long stillSince;
  private @Nullable Boolean isIdle;
  private @Nullable Long busySince;
  private @Nullable Object blocker;

  /** Whether a thread is queued for the lock of the condition that it waits for. */
  private BooleanSupplier mayBeSignalled = () -> true;

  private final Map<Object, ReentrantLock> locks;

  Watched(Thread thread, Map<Object, ReentrantLock> locks) {
    this.thread = thread;
    this.locks = locks;
  }

  /** Whether Java's state for it says that it waits. A thread that was just woken still does. */
  boolean seemsToWait(@Nullable Wait wait, BooleanSupplier isInitializerAsleep) {
    long now = Threads.cpuTimeOf(thread);
    if (now != cpu || now < 0) {
      cpu = now;
      stillSince = System.nanoTime();
      isIdle = null;
    }
    boolean waits =
        switch (thread.getState()) {
          case WAITING -> !thread.isInterrupted();
          case TIMED_WAITING -> !thread.isInterrupted() && (wait != null || isIdle());
          case BLOCKED -> info().filter(info -> info.getLockOwnerId() >= 0).isPresent();
          // That is also the state of a thread that waits for another to initialize a class.
          case RUNNABLE ->
              System.nanoTime() - stillSince > STILL
                  && info().filter(info -> !info.isInNative()).isPresent()
                  && isInitializerAsleep.getAsBoolean();
          default -> false;
        };
    busySince = waits ? null : Objects.requireNonNullElseGet(busySince, System::nanoTime);
    return waits;
  }

  /**
   * Whether it waits for a condition that has not been signalled. That is far quicker to read than
   * to confirm.
   */
  boolean awaitsSignal() {
    Object now = LockSupport.getBlocker(thread);
    if (now != blocker) {
      blocker = now;
      ReentrantLock known =
          now instanceof AbstractQueuedSynchronizer.ConditionObject ? locks.get(now) : null;
      AbstractQueuedSynchronizer lock =
          now instanceof AbstractQueuedSynchronizer.ConditionObject ? lockOf(now) : null;
      mayBeSignalled =
          known != null
              ? known::hasQueuedThreads
              : lock != null ? lock::hasQueuedThreads : () -> true;
    }
    // A signal moves the thread to its lock's queue.
    return !mayBeSignalled.getAsBoolean() && !thread.isInterrupted();
  }

  private static @Nullable AbstractQueuedSynchronizer lockOf(Object condition) {
    try {
      return RawFields.IS_QUIET
          ? (AbstractQueuedSynchronizer)
              RawFields.get(condition.getClass().getDeclaredField("this$0"), condition)
          : null;
    } catch (ReflectiveOperationException otherJdk) {
      return null;
    }
  }

  /** Whether it has used no CPU since the present look began. */
  boolean hasNotRun() {
    return Threads.cpuTimeOf(thread) == cpu;
  }

  private Optional<ThreadInfo> info() {
    return Optional.ofNullable(Threads.BEAN.getThreadInfo(Threads.idOf(thread)));
  }

  private boolean isIdle() {
    Boolean known = isIdle;
    if (known == null) {
      known = Threads.isIdle(thread.getStackTrace());
      isIdle = known;
    }
    return known;
  }

  /** Whether it has been busy for so long that it cannot be on its way to a task of the scope's. */
  boolean hasOtherWork() {
    return busySince != null && System.nanoTime() - busySince > PATIENCE;
  }
}
