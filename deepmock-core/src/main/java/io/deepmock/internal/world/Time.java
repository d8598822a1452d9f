package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.ScopeBound;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.ForeignMocks;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.state.Staleness;
import java.lang.reflect.InvocationTargetException;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes every way of asking for the current time follow a scope's clock. */
public final class Time implements Interceptor {
  static final Set<String> NAMES =
      Set.of(
          "currentTimeMillis",
          "now",
          "dateNow",
          "instant",
          "millis",
          "getInstance",
          "java.util.Date",
          "java.util.GregorianCalendar");
  private static final Class<?> SYSTEM_CLOCK = Clock.systemUTC().getClass();

  private final Routes routes;
  private final DefaultZone defaultZone;
  private final Staleness staleness;
  private final ScopeClock.Source source;
  private volatile Clock utc;

  /** A static mock that is older than the first reading may have been made past every hook. */
  private volatile boolean hasLookedForMockito;

  public Time(Routes routes, DefaultZone defaultZone, Staleness staleness) {
    this.routes = routes;
    this.defaultZone = defaultZone;
    this.staleness = staleness;
    source = defaultZone.source;
    utc = new ScopeClock(source, ZoneOffset.UTC, false);
  }

  public void set(Clock given) {
    defaultZone.set(given.getZone());
    follow(given);
  }

  /** What isolated code gets as the system clock. */
  public Clock clock() {
    return new ScopeClock(source, ZoneId.systemDefault(), true);
  }

  /** Like {@link #set}, but the default zone stays as it is. */
  public void follow(Clock given) {
    source.given = given;
    utc = new ScopeClock(source, ZoneOffset.UTC, false);
    routes.watchConstructors();
    routes.refresh(NAMES);
    staleness.changed(
        "the clock",
        run -> run.sites().stream().anyMatch(site -> readsTime(site) || defaultZone.covers(site)));
  }

  /** Whether the test has set a clock. */
  public boolean isSet() {
    return source.given != null;
  }

  @Override
  public boolean covers(Site site) {
    return ScopeBound.givesSystemClock(site)
        || (isSet() && site.kind != Site.Kind.MOCK && readsTime(site));
  }

  /** Whether the call at this site can give the current time. */
  public static boolean readsTime(Site site) {
    return NAMES.contains(site.key())
        && switch (site.owner) {
          case "java.lang.System" -> true;
          case "java.util.Calendar" -> site.name.equals("getInstance");
          case "java.util.Date" -> site.name.equals("<init>") && site.descriptor.equals("()V");
          case "java.util.GregorianCalendar" -> !site.descriptor.startsWith("(I");
          default -> site.owner.startsWith("java.time.");
        };
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    if (ScopeClock.Source.isReading()) {
      return call.proceed();
    }
    if (!hasLookedForMockito) {
      hasLookedForMockito = true;
      ForeignMocks.isMockitoRunning();
    }
    Object stubbed = call.askStaticMock();
    if (stubbed != Invocation.REAL_CODE) {
      return stubbed;
    }
    Member member = call.callee.member;
    Object argument = call.args.length == 1 ? call.args[0] : null;
    return switch (member.name) {
      case "currentTimeMillis" -> utc.millis();
      case "instant", "millis" -> call.proceed(following(call.receiver), call.args);
      case "now", "dateNow" ->
          call.args.length == 1 && member.type().parameterType(0) == Clock.class
              ? call.proceed(call.receiver, new @Nullable Object[] {following(argument)})
              : withClock(call, inZoneOf(call));
      case "systemUTC" -> utc;
      case "system" -> call.args.length == 0 ? utc : inZoneOf(call);
      case "systemDefaultZone" -> inZoneOf(call);
      case "tickMillis" -> Clock.tick(inZoneOf(call), Duration.ofMillis(1));
      case "tickSeconds" -> Clock.tick(inZoneOf(call), Duration.ofSeconds(1));
      case "tickMinutes" -> Clock.tick(inZoneOf(call), Duration.ofMinutes(1));
      default -> {
        Object made = Objects.requireNonNull(call.proceed());
        constructed(made, call.callee.site);
        yield made;
      }
    };
  }

  private Clock inZoneOf(Invocation call) {
    return call.args.length == 0
        ? clock()
        : utc.withZone((ZoneId) Objects.requireNonNull(call.args[0], "zone"));
  }

  /**
   * A system clock that shared code made, or that came from outside, follows where isolated code
   * reads it.
   */
  private @Nullable Object following(@Nullable Object clock) {
    if (clock == InstantSource.system()) {
      return utc;
    }
    return clock != null && clock.getClass() == SYSTEM_CLOCK
        ? utc.withZone(((Clock) clock).getZone())
        : clock;
  }

  private static Object withClock(Invocation call, Clock clock) throws Throwable {
    Member member = call.callee.member;
    try {
      return member.owner.getMethod(member.name, Clock.class).invoke(call.receiver, clock);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Corrects a date, calendar or format that the JDK has just made from the real clock and zone.
   */
  @SuppressWarnings("JavaUtilDate")
  public void constructed(Object made, Site site) {
    if (isSet() && !ScopeClock.Source.isReading()) {
      if (source.zone != null) {
        defaultZone.constructed(made, site);
      }
      if (readsTime(site) && made instanceof Date date) {
        date.setTime(utc.millis());
      } else if (readsTime(site) && made instanceof Calendar calendar) {
        calendar.setTimeInMillis(utc.millis());
      }
    }
  }
}
