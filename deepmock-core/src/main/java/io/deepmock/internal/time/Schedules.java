package io.deepmock.internal.time;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.message.Traces;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Scheduled executors, and the delays of {@code CompletableFuture}. */
final class Schedules {
  private final Timeline timeline;

  /** The pools behind the JDK's wrappers. */
  private final Map<Object, ScheduledThreadPoolExecutor> wrapped =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final ScheduledThreadPoolExecutor delayer;

  Schedules(Timeline timeline, ClassLoader scope) {
    this.timeline = timeline;
    delayer =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, "deepmock-delays");
              thread.setDaemon(true);
              thread.setContextClassLoader(scope);
              return thread;
            });
    delayer.setRemoveOnCancelPolicy(true);
  }

  ScheduledExecutorService newSingleThread(ThreadFactory threads) {
    ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(1, threads);
    ScheduledExecutorService wrapper = Executors.unconfigurableScheduledExecutorService(pool);
    wrapped.put(wrapper, pool);
    return wrapper;
  }

  private ExecutorService unwrapped(ExecutorService executor) throws ReflectiveOperationException {
    if (executor.getClass().getEnclosingClass() != Executors.class) {
      return executor;
    }
    ScheduledThreadPoolExecutor known = wrapped.get(executor);
    return known != null
        ? known
        : unwrapped(
            (ExecutorService)
                Objects.requireNonNull(
                    RawFields.get(executor.getClass().getDeclaredField("e"), executor)));
  }

  /** Takes {@code schedule}, {@code scheduleAtFixedRate} and {@code scheduleWithFixedDelay}. */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets it.
  @Nullable Object schedule(Invocation call) throws Throwable {
    @Nullable Object[] args = call.args;
    long period = args.length == 4 ? (Long) Objects.requireNonNull(args[2]) : 0;
    if (args[0] == null
        || !(args[args.length - 1] instanceof TimeUnit unit)
        || (args.length == 4 && period <= 0)) {
      return call.proceed();
    }
    Class<?> kind = call.callee.member.type().parameterType(0);
    Callable<?> work =
        kind == Runnable.class ? Executors.callable((Runnable) args[0]) : (Callable<?>) args[0];
    return new ScheduledTask<>(
            timeline,
            unwrapped((ExecutorService) Objects.requireNonNull(call.receiver)),
            work,
            unit.toNanos((Long) Objects.requireNonNull(args[1])),
            unit.toNanos(period) * (call.callee.member.name.endsWith("Rate") ? 1 : -1))
        .submit(args[0], kind);
  }

  private Future<?> later(long nanos, Runnable work) {
    try {
      return new ScheduledTask<>(timeline, delayer, Executors.callable(work), nanos, 0)
          .submit(work, Runnable.class);
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    }
  }

  /** Runs the ending after the delay, unless the future is done by then. */
  CompletableFuture<?> endAfter(CompletableFuture<?> future, long nanos, Runnable ending) {
    if (!future.isDone()) {
      Future<?> timer = later(nanos, ending);
      var unused = future.whenComplete((value, failure) -> timer.cancel(false));
    }
    return future;
  }

  Executor delayed(long nanos, Executor executor) {
    return work -> {
      var unused = later(nanos, () -> executor.execute(work));
    };
  }

  /** Its thread ends once the delays that are pending have passed. */
  void close() {
    delayer.setKeepAliveTime(1, TimeUnit.SECONDS);
    delayer.allowCoreThreadTimeOut(true);
  }
}
