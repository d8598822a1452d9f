package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.state.Staleness;
import java.lang.reflect.InvocationTargetException;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Makes every way of asking for the current time follow a scope's clock. */
public final class Time implements Interceptor {
  private static final Set<String> NAMES =
      Set.of(
          "currentTimeMillis",
          "now",
          "dateNow",
          "system",
          "systemUTC",
          "systemDefaultZone",
          "tickMillis",
          "tickSeconds",
          "tickMinutes",
          "getInstance",
          "java.util.Date",
          "java.util.GregorianCalendar");

  private final Routes routes;
  private final Staleness staleness;
  private volatile @Nullable Clock clock;

  public Time(Routes routes, Staleness staleness) {
    this.routes = routes;
    this.staleness = staleness;
  }

  public void set(Clock given) {
    clock = given;
    routes.refresh(NAMES);
    staleness.changed("the clock", run -> run.sites().stream().anyMatch(this::covers));
  }

  @Override
  public boolean covers(Site site) {
    if (clock == null || !NAMES.contains(site.key())) {
      return false;
    }
    return switch (site.owner) {
      case "java.lang.System", "java.util.Calendar" -> true;
      case "java.util.Date" -> site.descriptor.equals("()V");
      case "java.util.GregorianCalendar" -> !site.descriptor.startsWith("(I");
      default ->
          site.owner.startsWith("java.time.") && !site.descriptor.startsWith("(Ljava/time/Clock;");
    };
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Clock given = Objects.requireNonNull(clock);
    // A clock of the test's own may itself ask for the time, and must then get the real one.
    if (ZonedClock.isReading()) {
      return call.proceed();
    }
    Member member = call.callee.member;
    ZoneId zone =
        call.args.length == 1 && member.type().parameterType(0) == ZoneId.class
            ? (ZoneId) Objects.requireNonNull(call.args[0], "zone")
            : given.getZone();
    Clock zoned = new ZonedClock(given, zone);
    return switch (member.name) {
      case "currentTimeMillis" -> zoned.millis();
      case "now", "dateNow" -> withClock(call, zoned);
      case "systemUTC" -> zoned.withZone(ZoneOffset.UTC);
      case "system", "systemDefaultZone" -> zoned;
      case "tickMillis" -> Clock.tick(zoned, Duration.ofMillis(1));
      case "tickSeconds" -> Clock.tick(zoned, Duration.ofSeconds(1));
      case "tickMinutes" -> Clock.tick(zoned, Duration.ofMinutes(1));
      default -> member.owner == Date.class ? Date.from(zoned.instant()) : calendar(call, zoned);
    };
  }

  private static Object withClock(Invocation call, Clock clock) throws Throwable {
    Member member = call.callee.member;
    try {
      return member.owner.getMethod(member.name, Clock.class).invoke(call.receiver, clock);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static Calendar calendar(Invocation call, Clock clock) throws Throwable {
    Calendar calendar = (Calendar) Objects.requireNonNull(call.proceed());
    if (call.args.length == 0 || !(call.args[0] instanceof TimeZone)) {
      calendar.setTimeZone(TimeZone.getTimeZone(clock.getZone()));
    }
    calendar.setTimeInMillis(clock.millis());
    return calendar;
  }
}
