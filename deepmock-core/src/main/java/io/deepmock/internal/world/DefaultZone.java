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
import java.util.GregorianCalendar;
import java.util.List;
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
    source.zone = ZoneModel.of(zone);
    routes.refresh(keys());
  }

  @Override
  public boolean covers(Site site) {
    if (source.zone == null || site.isEntry() || site.kind == Site.Kind.MOCK) {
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
      // The real call refuses what this kind of date lacks, such as the hours of a java.sql.Date.
      call.proceed(date.clone(), call.args);
      return zone().call(date, call.callee.member.name, call.args);
    }
    Object stubbed =
        call.callee.member.name.matches("(system|get)Default")
            ? call.askStaticMock()
            : Invocation.REAL_CODE;
    if (stubbed != Invocation.REAL_CODE) {
      return stubbed;
    }
    switch (call.callee.member.name) {
      case "systemDefault" -> {
        return zone().id();
      }
      case "getDefault" -> {
        return timeZone();
      }
      case "setDefault" -> {
        // Like a write to a scope's own property, it stays in the scope.
        source.zone =
            call.args[0] instanceof TimeZone given
                ? ZoneModel.of(given)
                : ZoneModel.of(Objects.requireNonNull(source.given).getZone());
        return null;
      }
      default -> {
        Object result = call.proceed();
        if (result instanceof Date date && call.receiver == null) {
          zone().setFields(date, call.args);
        } else if (result != null && call.receiver == null) {
          constructed(result, call.callee.site);
        }
        return result;
      }
    }
  }

  private ZoneModel zone() {
    return Objects.requireNonNull(source.zone);
  }

  private TimeZone timeZone() {
    return zone().timeZone();
  }

  /** Moves an object that the JDK has just made from the JVM's default zone into the scope's. */
  void constructed(Object made, Site site) {
    if (made instanceof Date date && !site.descriptor.matches("\\(J?\\)V")) {
      zone().keepFields(date);
    } else if (made instanceof Calendar calendar
        && !site.descriptor.startsWith("(Ljava/util/TimeZone;")) {
      calendar.setTimeZone(timeZone());
    } else if (made instanceof DateFormat format) {
      format.setTimeZone(timeZone());
      if (format instanceof SimpleDateFormat simple) {
        Calendar now = new GregorianCalendar(timeZone());
        now.setTimeInMillis(source.instant().toEpochMilli());
        now.add(Calendar.YEAR, -80);
        simple.set2DigitYearStart(now.getTime());
      }
    } else if (made instanceof Calendar.Builder builder) {
      builder.setTimeZone(timeZone());
    }
  }

  static List<String> keys() {
    return Stream.of(DATES, DATE_METHODS, OTHERS).flatMap(Set::stream).toList();
  }
}
