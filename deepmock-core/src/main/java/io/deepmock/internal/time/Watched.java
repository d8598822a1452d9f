package io.deepmock.internal.time;

import java.lang.management.ThreadInfo;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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

  Watched(Thread thread) {
    this.thread = thread;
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
