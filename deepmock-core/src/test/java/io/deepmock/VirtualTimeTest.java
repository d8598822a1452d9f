package io.deepmock;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every wait here is so long that a real one would meet the time-out. */
@Timeout(60)
@SuppressWarnings({
  "FutureReturnValueIgnored",
  "JavaUtilDate",
  "WaitNotInLoop",
  "ThreadPriorityCheck"
})
class VirtualTimeTest {
  private static final Duration HOUR = Duration.ofHours(1);

  interface Waiting {
    Object forThis(long nanos) throws Throwable;
  }

  interface Sleep {
    void millis(long millis) throws InterruptedException;
  }

  static final class Ticket implements Delayed {
    final long due;

    Ticket(long nanos) {
      due = System.nanoTime() + nanos;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - System.nanoTime(), NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.compare(due, ((Ticket) other).due);
    }
  }

  static final class Permits extends Semaphore {
    private static final long serialVersionUID = 1L;

    Permits() {
      super(0);
    }

    @Override
    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
      return super.tryAcquire(timeout, unit);
    }
  }

  /** Ways to let a time pass. */
  @SuppressWarnings("ImmutableEnumChecker")
  enum Way {
    SLEEP(
        nanos -> {
          Sleep sleep = Thread::sleep;
          sleep.millis(nanos / 1_000_000);
          return "slept";
        }),
    UNIT(
        nanos -> {
          NANOSECONDS.sleep(nanos);
          return "slept";
        }),
    MONITOR(
        nanos -> {
          Object lock = new Object();
          synchronized (lock) {
            lock.wait(nanos / 1_000_000);
            return Thread.holdsLock(lock);
          }
        }),
    JOIN(
        nanos -> {
          Thread.currentThread().join(nanos / 1_000_000);
          return "joined";
        }),
    PARK(
        nanos -> {
          for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {
            LockSupport.parkNanos(end - System.nanoTime());
          }
          return "parked";
        }),
    LATCH(nanos -> new CountDownLatch(1).await(nanos, NANOSECONDS)),
    SUBCLASS(nanos -> new Permits().tryAcquire(nanos, NANOSECONDS)),
    QUEUE(nanos -> String.valueOf(new LinkedBlockingQueue<>().poll(nanos, NANOSECONDS))),
    HAND_OFF(nanos -> new SynchronousQueue<>().offer("tea", nanos, NANOSECONDS)),
    EXCHANGE(nanos -> new Exchanger<>().exchange("tea", nanos, NANOSECONDS)),
    BARRIER(nanos -> new CyclicBarrier(2).await(nanos, NANOSECONDS)),
    PHASER(nanos -> new Phaser(2).awaitAdvanceInterruptibly(0, nanos, NANOSECONDS)),
    STAMPED(
        nanos -> {
          StampedLock lock = new StampedLock();
          lock.writeLock();
          return lock.tryReadLock(nanos, NANOSECONDS);
        }),
    CONDITION(
        nanos -> {
          ReentrantLock lock = new ReentrantLock();
          Condition condition = lock.newCondition();
          lock.lock();
          try {
            return condition.awaitNanos(nanos) <= 0 && lock.isHeldByCurrentThread();
          } finally {
            lock.unlock();
          }
        }),
    FUTURE(nanos -> new CompletableFuture<>().get(nanos, NANOSECONDS)),
    OR_TIMEOUT(nanos -> new CompletableFuture<>().orTimeout(nanos, NANOSECONDS).join()),
    ON_TIMEOUT(
        nanos -> new CompletableFuture<>().completeOnTimeout("late", nanos, NANOSECONDS).get()),
    DELAYED(
        nanos ->
            CompletableFuture.supplyAsync(
                    () -> "done", CompletableFuture.delayedExecutor(nanos, NANOSECONDS))
                .get()),
    COMMON_POOL(
        nanos ->
            ForkJoinPool.commonPool()
                .submit(() -> new CountDownLatch(1).await(nanos, NANOSECONDS))
                .get()),
    QUIET_POOL(
        nanos -> {
          ForkJoinPool pool = new ForkJoinPool(1);
          CountDownLatch begun = new CountDownLatch(1);
          pool.submit(
              () -> {
                begun.countDown();
                return new SynchronousQueue<>().take();
              });
          begun.await();
          try {
            return pool.awaitQuiescence(nanos, NANOSECONDS);
          } finally {
            pool.shutdownNow();
          }
        }),
    DELAY_QUEUE(
        nanos -> new DelayQueue<>(List.of(new Ticket(nanos))).take().getDelay(NANOSECONDS) <= 0),
    SCHEDULED(
        nanos -> {
          ScheduledExecutorService executor = Executors.newSingleThreadScheduledExecutor();
          Future<String> result = executor.schedule(() -> "ran", nanos, NANOSECONDS);
          executor.shutdown();
          return executor.awaitTermination(2, HOURS) + result.get();
        }),
    INVOKE_ALL(
        nanos -> {
          ExecutorService executor = Executors.newCachedThreadPool();
          try {
            return executor
                .invokeAll(
                    List.<Callable<Object>>of(() -> 1, () -> new SynchronousQueue<>().take()),
                    nanos,
                    NANOSECONDS)
                .stream()
                .map(Future::isCancelled)
                .toList();
          } finally {
            executor.shutdownNow();
          }
        }),
    TIMER(
        nanos -> {
          CountDownLatch ran = new CountDownLatch(1);
          TimerTask task =
              new TimerTask() {
                @Override
                public void run() {
                  ran.countDown();
                }
              };
          Timer timer = new Timer(true);
          timer.schedule(task, nanos / 1_000_000);
          ran.await();
          timer.cancel();
          return task.cancel();
        }),
    POLLING(
        nanos -> {
          Instant end = Instant.now().plusNanos(nanos);
          long rounds = 0;
          while (Instant.now().isBefore(end)) {
            rounds++;
          }
          return rounds > 0;
        });

    private final Waiting waiting;

    Way(Waiting waiting) {
      this.waiting = waiting;
    }

    String outcome(Duration time) {
      try {
        return waiting.forThis(time.toNanos()) + " " + Thread.interrupted();
      } catch (Throwable failure) {
        return failure.getClass() + " " + Thread.interrupted();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWaitEndsAsTheRealOneDoes(Way way) {
    String real = way.outcome(Duration.ofMillis(200));
    MockScope.run(
        scope -> {
          VirtualTime time = scope.virtualTime();
          assertThat(way.outcome(HOUR)).isEqualTo(real);
          assertThat(time.elapsed())
              .isBetween(HOUR, way == Way.POLLING ? HOUR.plusMinutes(1) : HOUR.plusMillis(1));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"SLEEP", "MONITOR", "LATCH", "BARRIER", "CONDITION", "DELAY_QUEUE"})
  void anInterruptEndsAWait(Way way) {
    MockScope.run(
        scope -> {
          VirtualTime time = scope.virtualTime();
          Thread test = Thread.currentThread();
          Executors.newScheduledThreadPool(1).schedule(test::interrupt, 1, MINUTES);
          assertThat(way.outcome(HOUR)).isEqualTo(InterruptedException.class + " false");
          assertThat(time.elapsed()).hasMinutes(1);
        });
  }

  @Test
  void whatFallsDueRunsInOrderAndSeesItsOwnTime() {
    MockScope.run(
        DeepMockConfig.defaults().withVirtualTime(),
        scope -> {
          scope.clock(Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC));
          List<String> seen = new CopyOnWriteArrayList<>();
          Consumer<String> note =
              what -> seen.add(what + java.time.LocalTime.now(ZoneOffset.UTC).getMinute());
          ScheduledExecutorService executor = Executors.newScheduledThreadPool(2);
          executor.scheduleAtFixedRate(() -> note.accept("rate "), 0, 4, MINUTES);
          executor.schedule(() -> note.accept("never "), 2, MINUTES).cancel(false);
          ScheduledFuture<?> later = executor.schedule(() -> note.accept("later "), 11, MINUTES);
          new Timer()
              .schedule(
                  new TimerTask() {
                    @Override
                    public void run() {
                      note.accept("timer ");
                    }
                  },
                  300_000,
                  300_000);
          scope.virtualTime().advance(Duration.ofMinutes(10));
          assertThat(seen).containsExactly("rate 0", "rate 4", "timer 5", "rate 8", "timer 10");
          assertThat(later.getDelay(MINUTES)).isOne();
          assertThat(new Date().toInstant()).isEqualTo("2030-01-01T00:10:00Z");
        });
  }

  static final class Slow {
    static final long SLEPT = sleep();

    private Slow() {}

    static long sleep() {
      long start = System.currentTimeMillis();
      Way.SLEEP.outcome(HOUR);
      return System.currentTimeMillis() - start;
    }
  }

  @Test
  void aSleepOfZeroOnlyLooksForAnInterrupt() {
    MockScope.run(
        scope -> {
          VirtualTime time = scope.virtualTime();
          Thread.sleep(0);
          Thread.currentThread().interrupt();
          assertThatThrownBy(() -> Thread.sleep(0)).isInstanceOf(InterruptedException.class);
          assertThat(time.elapsed()).isZero();
        });
  }

  @Test
  void anInitializerMaySleepWhileAnotherThreadWaitsForIt() {
    MockScope.run(
        scope -> {
          scope.virtualTime();
          CompletableFuture<Long> other =
              CompletableFuture.supplyAsync(() -> Slow.SLEPT, work -> new Thread(work).start());
          assertThat(Slow.SLEPT).isEqualTo(other.get()).isEqualTo(HOUR.toMillis());
        });
  }

  @Test
  void timeStandsStillDuringWorkAndDuringARealSleep() {
    MockScope.run(
        scope -> {
          VirtualTime time = scope.virtualTime();
          Future<Long> work =
              Executors.newSingleThreadExecutor()
                  .submit(
                      () -> {
                        org.apache.commons.lang3.ThreadUtils.sleep(Duration.ofMillis(100));
                        long[] stamps = new long[3_000_000];
                        for (int i = 0; i < stamps.length; i++) {
                          stamps[i] = System.nanoTime();
                        }
                        return stamps[stamps.length - 1] - stamps[0];
                      });
          assertThat(work.get(1, TimeUnit.SECONDS)).isEqualTo(2_999_999);
          assertThat(time.elapsed()).hasNanos(3_000_000);
        });
  }

  @Test
  void aLoopThatYieldsLetsOthersWake() {
    MockScope.run(
        scope -> {
          scope.virtualTime();
          Future<String> later =
              Executors.newScheduledThreadPool(1).schedule(() -> "woke", 1, HOURS);
          while (!later.isDone()) {
            Thread.yield();
          }
          assertThat(later.get()).isEqualTo("woke");
        });
  }

  @Test
  void parallelScopesEachHaveTheirOwnTime() {
    assertThat(
            IntStream.rangeClosed(1, 3)
                .mapToObj(
                    hours ->
                        CompletableFuture.supplyAsync(
                            () -> sleepIn(hours), work -> new Thread(work).start()))
                .toList())
        .map(CompletableFuture::join)
        .containsExactly(1L, 2L, 3L);
  }

  private static long sleepIn(int hours) {
    return MockScope.call(
        scope -> {
          VirtualTime time = scope.virtualTime();
          for (int i = 0; i < 60 * hours; i++) {
            MINUTES.sleep(1);
          }
          return time.elapsed().toHours();
        });
  }

  @Test
  void anAssertionWaitsInVirtualTime() {
    MockScope.run(
        scope -> {
          scope.virtualTime();
          Patch<Long> sleep = scope.patch(Slow::sleep);
          Executors.newScheduledThreadPool(1).schedule(Slow::sleep, 1, HOURS);
          assertThat(sleep).wasCalledWithin(Duration.ofHours(2));
        });
  }

  @Test
  void timeDoesNotGoBack() {
    MockScope.run(
        scope ->
            assertThatThrownBy(() -> scope.virtualTime().advance(Duration.ofSeconds(-1)))
                .hasMessageContaining("negative"));
  }

  @Test
  void aWaitThatNothingEndsFails() {
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      scope.virtualTime();
                      new CompletableFuture<>().join();
                    }))
        .hasMessageContaining("none has a deadline")
        .hasMessageContaining("VirtualTimeTest");
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void aThreadThatIdlesInIoIsNamed() {
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      scope.virtualTime();
                      java.nio.channels.Pipe pipe = java.nio.channels.Pipe.open();
                      new Thread(
                              new FutureTask<>(
                                  () -> pipe.source().read(java.nio.ByteBuffer.allocate(1))),
                              "reader")
                          .start();
                      try {
                        HOURS.sleep(1);
                      } finally {
                        pipe.sink().close();
                      }
                    }))
        .hasMessageContaining("\"reader\" is running, or waits for I/O")
        .hasMessageContaining("waits in Thread.sleep, for another PT1H");
  }
}
