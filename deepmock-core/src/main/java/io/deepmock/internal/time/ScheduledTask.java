package io.deepmock.internal.time;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.lang.invoke.MethodType;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A task that falls due in virtual time. It stands in the real executor's queue, so that shutting
 * down, rejecting and counting stay the executor's own.
 */
final class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
    implements RunnableScheduledFuture<V> {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private static final AtomicLong ORDER = new AtomicLong();

  private final Timeline timeline;
  private final ExecutorService executor;
  private final long order = ORDER.incrementAndGet();

  /** Positive for a fixed rate, negative for a fixed delay, and zero for one run. */
  private final long period;

  private volatile long at;

  /** The real {@code nanoTime} at which it fell due; null until then. */
  private volatile @Nullable Long dueSince;

  private volatile Timeline.@Nullable Deadline deadline;

  /** What a subclass of the executor has made of this. */
  private volatile RunnableScheduledFuture<V> queued = this;

  ScheduledTask(
      Timeline timeline, ExecutorService executor, Callable<V> work, long delay, long period) {
    super(work);
    this.timeline = timeline;
    this.executor = executor;
    this.period = period;
    at = timeline.after(delay);
  }

  /** {@code given} is the user's {@code Runnable} or {@code Callable}. */
  ScheduledFuture<V> submit(Object given, Class<?> kind) throws Throwable {
    if (executor instanceof ScheduledThreadPoolExecutor pool) {
      queued = decorated(pool, given, kind);
      if (pool.isShutdown()) {
        pool.getRejectedExecutionHandler().rejectedExecution(queued, pool);
        return queued;
      }
    } else if (executor.isShutdown()) {
      throw new RejectedExecutionException(executor + " is shut down");
    }
    enqueue();
    return queued;
  }

  @SuppressWarnings("unchecked")
  private RunnableScheduledFuture<V> decorated(
      ScheduledThreadPoolExecutor pool, Object given, Class<?> kind) throws Throwable {
    MethodType type =
        MethodType.methodType(RunnableScheduledFuture.class, kind, RunnableScheduledFuture.class);
    Member method =
        Members.resolve(pool.getClass(), "decorateTask", type.toMethodDescriptorString());
    return method == null || Jdk.owns(method.owner)
        ? this
        : (RunnableScheduledFuture<V>)
            Members.lookupIn(method.owner)
                .findVirtual(method.owner, method.name, type)
                .invoke(pool, given, this);
  }

  private void enqueue() {
    boolean isDue = at <= timeline.now();
    dueSince = isDue ? System.nanoTime() : null;
    if (executor instanceof ScheduledThreadPoolExecutor pool) {
      pool.getQueue().add(queued);
      if (!pool.prestartCoreThread() && pool.getPoolSize() == 0 && !pool.isShutdown()) {
        pool.execute(() -> {});
      }
    } else if (isDue) {
      executor.execute(this);
    }
    deadline = isDue ? null : timeline.add(at, false, this::fallDue);
    if (isCancelled()) {
      withdraw();
    }
  }

  private void fallDue() {
    if (!(executor instanceof ScheduledThreadPoolExecutor pool)) {
      try {
        executor.execute(this);
      } catch (RejectedExecutionException shutDown) {
        cancel(false);
      }
    } else if (pool.getQueue().remove(queued)) {
      // Only a new entry wakes the queue's workers.
      dueSince = System.nanoTime();
      pool.getQueue().add(queued);
    }
  }

  @Override
  public void run() {
    if (period == 0) {
      super.run();
    } else if (runAndReset()) {
      at =
          period > 0
              ? Math.min(Timeline.FOREVER, at + Math.min(Timeline.FOREVER, period))
              : timeline.after(-period);
      if (goesOn()) {
        enqueue();
      }
      // The executor may have been shut down in between.
      if (!goesOn()) {
        cancel(false);
      }
    }
  }

  private boolean goesOn() {
    return !executor.isShutdown()
        || (executor instanceof ScheduledThreadPoolExecutor pool
            && pool.getContinueExistingPeriodicTasksAfterShutdownPolicy()
            && !Thread.currentThread().isInterrupted());
  }

  @Override
  public boolean cancel(boolean mayInterrupt) {
    boolean isCancelled = super.cancel(mayInterrupt);
    if (isCancelled) {
      withdraw();
    }
    return isCancelled;
  }

  /** Without the policy, it stays in the queue until its time, as the JDK's own tasks do. */
  private void withdraw() {
    if (!(executor instanceof ScheduledThreadPoolExecutor pool)
        || pool.getRemoveOnCancelPolicy()
        || pool.isShutdown()) {
      timeline.remove(deadline);
      if (executor instanceof ScheduledThreadPoolExecutor pool) {
        pool.remove(queued);
      }
    }
  }

  @Override
  public boolean isPeriodic() {
    return period != 0;
  }

  @Override
  public long getDelay(TimeUnit unit) {
    Long since = dueSince;
    // The queue would wait for that long in real time.
    boolean isForQueue =
        STACK.walk(
            frames ->
                frames
                    .skip(1)
                    .limit(2)
                    .anyMatch(
                        frame ->
                            frame.getDeclaringClass().getEnclosingClass()
                                == ScheduledThreadPoolExecutor.class));
    long nanos =
        !isForQueue
            ? at - timeline.now()
            : since == null ? Timeline.FOREVER : since - System.nanoTime();
    return unit.convert(nanos, TimeUnit.NANOSECONDS);
  }

  @Override
  public int compareTo(Delayed other) {
    Long since = dueSince;
    if (other instanceof ScheduledTask<?> task) {
      return Comparator.<ScheduledTask<?>, Boolean>comparing(one -> one.dueSince == null)
          .thenComparingLong(one -> one.at)
          .thenComparingLong(one -> one.order)
          .compare(this, task);
    }
    return Long.compare(
        since == null ? Timeline.FOREVER : since - System.nanoTime(),
        other.getDelay(TimeUnit.NANOSECONDS));
  }
}
