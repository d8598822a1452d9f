package io.deepmock.internal.time;

import io.deepmock.VirtualTime;
import io.deepmock.internal.calls.Recording;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.world.Time;
import io.deepmock.internal.world.WorldHooks;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A scope's virtual time, which costs nothing until it is started. */
public final class ScopeTime implements Interceptor {
  private final ScopeLoader loader;
  private final Routes routes;
  private final Time clocks;
  private final Recording recording;
  private final Predicate<Object> isMock;

  /** How often each thread has entered the scope, and not yet left. */
  private final Map<Thread, Integer> visits = new ConcurrentHashMap<>();

  private volatile @Nullable Running running;

  public ScopeTime(
      ScopeLoader loader,
      Routes routes,
      Time clocks,
      Recording recording,
      Predicate<Object> isMock) {
    this.isMock = isMock;
    this.loader = loader;
    this.routes = routes;
    this.clocks = clocks;
    this.recording = recording;
  }

  /** The hooks that it needs. */
  public static Set<String> keys() {
    Set<String> keys = new HashSet<>(TimeCalls.KEYS);
    keys.addAll(WorldHooks.of("clock"));
    return keys;
  }

  /** Time passes only while a test is running in the scope. */
  public void visit(boolean begins) {
    visits.merge(
        Thread.currentThread(),
        begins ? 1 : -1,
        (before, change) -> before + change <= 0 ? null : before + change);
  }

  public synchronized VirtualTime start() {
    Running known = running;
    if (known == null) {
      known = new Running();
      running = known;
      clocks.follow(
          known.clockFrom(
              clocks.isSet() ? clocks.clock().instant() : nextMillisecond(), ZoneOffset.UTC));
      recording.waitWith(known::await);
      routes.refresh(TimeCalls.KEYS);
      known.keeper.start();
    }
    return known;
  }

  /**
   * From a whole millisecond, the readings' nanoseconds do not soon tip {@code currentTimeMillis}
   * over.
   */
  private static Instant nextMillisecond() {
    return Instant.ofEpochMilli(System.currentTimeMillis() + 1);
  }

  /** The clock that the scope is to follow when the test sets this one. */
  public Clock goingOnFrom(Clock given) {
    Running known = running;
    return known == null ? given : known.clockFrom(given.instant(), given.getZone());
  }

  @Override
  public boolean covers(Site site) {
    Callee callee = running != null && TimeCalls.mayInclude(site) ? routes.resolve(site) : null;
    // An interface of the user's may be implemented by a method that a class inherits from the JDK.
    return callee != null
        && (callee.member.owner.getPackageName().matches("java\\.(lang|util(\\.concurrent.*)?)")
            || (callee.member.owner.isInterface() && site.descriptor.contains("TimeUnit;")));
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    return Objects.requireNonNull(running).calls.answer(call);
  }

  /**
   * The test's failure if time has stalled, or else null. It clears the interrupt that got the test
   * out.
   */
  public @Nullable Throwable stall(@Nullable Throwable thrown) {
    Running known = running;
    String report = known == null ? null : known.timeline.failure();
    if (report == null) {
      return null;
    }
    var unused = Thread.interrupted();
    return thrown instanceof Stall.TimeCannotGoOn
        ? thrown
        : new Stall.TimeCannotGoOn(report).initCause(thrown);
  }

  public void close() {
    Running known = running;
    if (known != null) {
      known.keeper.close();
      known.schedules.close();
    }
  }

  private final class Running implements VirtualTime {
    final Timeline timeline = new Timeline(this::wakeKeeper);
    final Census census = new Census(timeline, loader, visits::keySet);
    final Keeper keeper = new Keeper(timeline, census);
    final Waits waits = new Waits(timeline, own -> new Polling(timeline, own, new PollingLoops()));
    final Schedules schedules = new Schedules(timeline, loader);
    final TimeCalls calls =
        new TimeCalls(timeline, census, waits, schedules, () -> clocks.clock().millis(), isMock);

    private void wakeKeeper() {
      LockSupport.unpark(keeper);
    }

    Clock clockFrom(Instant present, ZoneId zone) {
      Instant origin = present.minusNanos(timeline.elapsed());
      InstantSource source =
          () -> {
            waits.polling().asks(false);
            return origin.plusNanos(timeline.read());
          };
      return source.withZone(zone);
    }

    void await(long nanos, BooleanSupplier isDone) throws InterruptedException {
      waits.sleep("wasCalledWithin", timeline.after(nanos), isDone);
    }

    @Override
    public void advance(Duration duration) {
      long nanos = TimeUnit.NANOSECONDS.convert(Misuse.present(duration, "duration"));
      if (nanos < 0) {
        throw Misuse.of(
            "Time cannot advance by " + duration + ": it is negative.",
            "To set the date, use scope.clock(...).");
      }
      if (timeline.after(nanos) >= Timeline.FOREVER) {
        throw Misuse.of(
            "Time cannot advance by " + duration + ": a scope has about 70 years in all.",
            "To set the date, use scope.clock(...).");
      }
      if (!timeline.isVirtual() && timeline.failure() == null) {
        throw Misuse.of("This scope is closed.", "Advance its time inside its body or test.");
      }
      // The test may hold this object outside a body.
      visit(true);
      try {
        waits.polling().stop();
        waits.pass("VirtualTime.advance", timeline.after(nanos));
      } finally {
        visit(false);
      }
    }

    @Override
    public Duration elapsed() {
      return Duration.ofNanos(timeline.elapsed());
    }

    @Override
    public Clock clock() {
      return clocks.clock();
    }

    @Override
    public String toString() {
      return "VirtualTime[" + elapsed() + "]";
    }
  }
}
