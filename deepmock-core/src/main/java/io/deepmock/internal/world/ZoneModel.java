package io.deepmock.internal.world;

import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scope's default zone, and what the old date classes would do in it. They go by the JVM's zone,
 * which may lack the very hour in question, so their fields are worked out here.
 */
@SuppressWarnings("JavaUtilDate")
final class ZoneModel {
  private static final List<String> NAMES =
      List.of("Year", "Month", "Date", "Hours", "Minutes", "Seconds", "Day");
  private static final int[] FIELDS = {
    Calendar.YEAR,
    Calendar.MONTH,
    Calendar.DAY_OF_MONTH,
    Calendar.HOUR_OF_DAY,
    Calendar.MINUTE,
    Calendar.SECOND,
    Calendar.DAY_OF_WEEK
  };

  /** What each field counts from in a calendar, and not in a date. */
  private static final int[] BASES = {1900, 0, 0, 0, 0, 0, 1};

  private static final int FIRST_OF_TIME = 3;

  private final TimeZone timeZone;

  /** Null if the code set a {@code TimeZone}, which need not have one. */
  private final @Nullable ZoneId id;

  private ZoneModel(TimeZone timeZone, @Nullable ZoneId id) {
    this.timeZone = timeZone;
    this.id = id;
  }

  static ZoneModel of(TimeZone zone) {
    return new ZoneModel((TimeZone) zone.clone(), null);
  }

  /** JDK 17 turns a zone that it cannot name, such as UTC+2, into GMT. */
  static ZoneModel of(ZoneId zone) {
    TimeZone named = TimeZone.getTimeZone(zone);
    if (zone.normalized() instanceof ZoneOffset offset
        && named.getRawOffset() != offset.getTotalSeconds() * 1000) {
      named = new SimpleTimeZone(offset.getTotalSeconds() * 1000, "GMT" + offset.getId());
    }
    return new ZoneModel(named, zone);
  }

  ZoneId id() {
    return id == null ? timeZone.toZoneId() : id;
  }

  TimeZone timeZone() {
    return (TimeZone) timeZone.clone();
  }

  private Calendar calendarAt(long millis) {
    Calendar calendar = new GregorianCalendar(timeZone, Locale.US);
    calendar.setTimeInMillis(millis);
    return calendar;
  }

  /** What this method of a date does in the zone. */
  @Nullable Object call(Date date, String method, @Nullable Object[] args) {
    Calendar calendar = calendarAt(date.getTime());
    int field = NAMES.indexOf(method.substring(3));
    if (field >= 0 && method.startsWith("get")) {
      return calendar.get(FIELDS[field]) - BASES[field];
    }
    if (field >= 0) {
      calendar.set(FIELDS[field], (Integer) Objects.requireNonNull(args[0]) + BASES[field]);
      setKeepingNanos(date, calendar.getTimeInMillis());
      return null;
    }
    LocalDateTime local =
        LocalDateTime.of(
            calendar.get(Calendar.YEAR),
            calendar.get(Calendar.MONTH) + 1,
            1,
            calendar.get(Calendar.HOUR_OF_DAY),
            calendar.get(Calendar.MINUTE),
            calendar.get(Calendar.SECOND),
            nanosOf(date));
    return switch (method) {
      case "getTimezoneOffset" -> -timeZone.getOffset(date.getTime()) / 60_000;
      case "toLocalTime" -> local.toLocalTime();
      case "toLocalDate" -> local.toLocalDate().withDayOfMonth(calendar.get(Calendar.DAY_OF_MONTH));
      case "toLocalDateTime" -> local.withDayOfMonth(calendar.get(Calendar.DAY_OF_MONTH));
      case "toLocaleString" -> format(DateFormat.getDateTimeInstance(), date);
      default -> text(date);
    };
  }

  private String text(Date date) {
    String kind = date.getClass().getName();
    String pattern =
        switch (kind) {
          case "java.sql.Date" -> "yyyy-MM-dd";
          case "java.sql.Time" -> "HH:mm:ss";
          case "java.sql.Timestamp" -> "yyyy-MM-dd HH:mm:ss.";
          default -> "EEE MMM dd HH:mm:ss zzz y";
        };
    String real = date.toString();
    return format(new SimpleDateFormat(pattern, Locale.US), date)
        + (isTimestamp(date) ? real.substring(real.indexOf('.') + 1) : "");
  }

  private String format(DateFormat format, Date date) {
    format.setTimeZone(timeZone);
    return format.format(date);
  }

  /** Gives a new date the fields that its constructor or {@code valueOf} was given. */
  void setFields(Date made, @Nullable Object[] args) {
    int[] values = {70, 0, 1, 0, 0, 0};
    int first = made.getClass().getName().equals("java.sql.Time") ? FIRST_OF_TIME : 0;
    if (args[0] instanceof Integer) {
      for (int i = 0; i < args.length && first + i < values.length; i++) {
        values[first + i] = (Integer) Objects.requireNonNull(args[i]);
      }
    } else {
      // A local date or time prints its fields in the order in which SQL's text has them.
      int[] numbers =
          Stream.of(
                  String.valueOf(args[0])
                      .strip()
                      .replaceFirst("^\\+|\\..*", "")
                      .split("(?<=\\d)\\D+"))
              .limit(values.length - first)
              .mapToInt(Integer::parseInt)
              .toArray();
      System.arraycopy(numbers, 0, values, first, numbers.length);
      if (first == 0) {
        values[0] -= 1900;
        values[1]--;
      }
    }
    Calendar calendar = calendarAt(0);
    calendar.clear();
    calendar.set(values[0] + 1900, values[1], values[2], values[3], values[4], values[5]);
    setKeepingNanos(made, calendar.getTimeInMillis());
  }

  /**
   * For a subclass's {@code super(...)}, whose arguments are gone: keeps the fields that it has.
   */
  void keepFields(Date made) {
    long local = made.getTime() + TimeZone.getDefault().getOffset(made.getTime());
    setKeepingNanos(made, local - timeZone.getOffset(local - timeZone.getOffset(local)));
  }

  /** By name, so that java.sql is loaded only if it is in use. */
  private static boolean isTimestamp(Date date) {
    return date.getClass().getName().equals("java.sql.Timestamp");
  }

  private static int nanosOf(Date date) {
    return isTimestamp(date) ? ((java.sql.Timestamp) date).getNanos() : 0;
  }

  private static void setKeepingNanos(Date date, long millis) {
    int nanos = nanosOf(date);
    date.setTime(millis);
    if (isTimestamp(date)) {
      ((java.sql.Timestamp) date).setNanos(nanos);
    }
  }
}
