package io.deepmock.internal.world;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the zone of a scope's clock the one default zone that isolated code sees. */
@SuppressWarnings("JavaUtilDate")
public final class DefaultZone implements Interceptor {
  private static final Set<String> DATES =
      Set.of("java.util.Date", "java.sql.Date", "java.sql.Time", "java.sql.Timestamp");

  /** The methods of a date that go by its fields in the default zone. */
  private static final Set<String> DATE_METHODS =
      Set.of(
          "getYear",
          "getMonth",
          "getDate",
          "getDay",
          "getHours",
          "getMinutes",
          "getSeconds",
          "getTimezoneOffset",
          "setYear",
          "setMonth",
          "setDate",
          "setHours",
          "setMinutes",
          "setSeconds",
          "toLocalDate",
          "toLocalTime",
          "toLocalDateTime",
          "toLocaleString",
          "toString",
          "valueOf");

  private static final Set<String> OTHERS =
      Set.of(
          "systemDefault",
          "getDefault",
          "setDefault",
          "getInstance",
          "getDateInstance",
          "getTimeInstance",
          "getDateTimeInstance",
          "java.text.SimpleDateFormat",
          "java.util.GregorianCalendar",
          "java.util.Calendar$Builder");

  final ScopeClock.Source source = new ScopeClock.Source();
  private final Routes routes;

  public DefaultZone(Routes routes) {
    this.routes = routes;
  }

  void set(ZoneId zone) {
    source.zone = zone;
    routes.refresh(Stream.of(DATES, DATE_METHODS, OTHERS).flatMap(Set::stream).toList());
  }

  @Override
  public boolean covers(Site site) {
    if (source.zone == null || site.kind == Site.Kind.ENTRY || site.kind == Site.Kind.MOCK) {
      return false;
    }
    return switch (site.owner) {
      case "java.lang.Object" -> site.kind == Site.Kind.VIRTUAL && site.name.equals("toString");
      case "java.time.ZoneId",
          "java.time.ZoneOffset",
          "java.util.TimeZone",
          "java.text.DateFormat",
          "java.text.SimpleDateFormat",
          "java.util.GregorianCalendar",
          "java.util.Calendar$Builder" ->
          OTHERS.contains(site.key());
      default ->
          DATES.contains(site.owner)
              && site.kind != Site.Kind.SPECIAL
              && (DATE_METHODS.contains(site.name)
                  || (site.kind == Site.Kind.NEW && site.descriptor.startsWith("(I")));
    };
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    if (call.receiver instanceof Date date && Jdk.owns(date.getClass())) {
      return onDate(date, call);
    }
    switch (call.callee.member.name) {
      case "systemDefault" -> {
        return zone();
      }
      case "getDefault" -> {
        return timeZone();
      }
      case "setDefault" -> {
        // Like a write to a scope's own property, it stays in the scope.
        source.zone =
            call.args[0] instanceof TimeZone given
                ? given.toZoneId()
                : Objects.requireNonNull(source.given).getZone();
        return null;
      }
      default -> {
        Object result = call.proceed();
        if (result != null && call.receiver == null) {
          constructed(result, call.callee.site);
        }
        return result;
      }
    }
  }

  private ZoneId zone() {
    return Objects.requireNonNull(source.zone);
  }

  private TimeZone timeZone() {
    return TimeZone.getTimeZone(zone());
  }

  /** Moves an object that the JDK has just made from the JVM's default zone into the scope's. */
  void constructed(Object made, Site site) {
    if (made instanceof Date date && !site.descriptor.matches("\\(J?\\)V")) {
      move(date, TimeZone.getDefault(), timeZone());
    } else if (made instanceof Calendar calendar
        && !site.descriptor.startsWith("(Ljava/util/TimeZone;")) {
      calendar.setTimeZone(timeZone());
    } else if (made instanceof DateFormat format) {
      format.setTimeZone(timeZone());
    } else if (made instanceof Calendar.Builder builder) {
      builder.setTimeZone(timeZone());
    }
  }

  /** The JDK works in the JVM's zone, so it is given a date that has the same fields there. */
  private @Nullable Object onDate(Date date, Invocation call) throws Throwable {
    String method = call.callee.member.name;
    if (method.equals("getTimezoneOffset")) {
      return -timeZone().getOffset(date.getTime()) / 60_000;
    }
    if (method.equals("toString") && date.getClass() == Date.class) {
      DateFormat format = new SimpleDateFormat("EEE MMM dd HH:mm:ss zzz y", Locale.US);
      format.setTimeZone(timeZone());
      return format.format(date);
    }
    Date moved = (Date) date.clone();
    move(moved, timeZone(), TimeZone.getDefault());
    Object result = call.proceed(moved, call.args);
    if (method.startsWith("set")) {
      move(moved, TimeZone.getDefault(), timeZone());
      setKeepingNanos(date, moved.getTime());
    }
    return result;
  }

  /**
   * Changes the instant, so that the date shows in one zone the fields that it had in the other.
   */
  private static void move(Date date, TimeZone from, TimeZone to) {
    long local = date.getTime() + from.getOffset(date.getTime());
    setKeepingNanos(date, local - to.getOffset(local - to.getOffset(local)));
  }

  private static void setKeepingNanos(Date date, long millis) {
    // By name first, so that java.sql is loaded only if it is in use.
    if (date.getClass().getName().equals("java.sql.Timestamp")) {
      int nanos = ((java.sql.Timestamp) date).getNanos();
      date.setTime(millis);
      ((java.sql.Timestamp) date).setNanos(nanos);
    } else {
      date.setTime(millis);
    }
  }
}
