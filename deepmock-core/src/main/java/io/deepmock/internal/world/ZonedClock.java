package io.deepmock.internal.world;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A test's clock in some zone. Clocks that tests write seldom implement {@code withZone}. */
final class ZonedClock extends Clock {
  private static final ThreadLocal<@Nullable Boolean> READING = new ThreadLocal<>();

  private final Clock source;
  private final ZoneId zone;

  ZonedClock(Clock source, ZoneId zone) {
    this.source = source;
    this.zone = zone;
  }

  static boolean isReading() {
    return READING.get() != null;
  }

  @Override
  public ZoneId getZone() {
    return zone;
  }

  @Override
  public Clock withZone(ZoneId other) {
    return new ZonedClock(source, other);
  }

  @Override
  public Instant instant() {
    Boolean outer = READING.get();
    READING.set(true);
    try {
      return source.instant();
    } finally {
      READING.set(outer);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ZonedClock clock
        && clock.source.equals(source)
        && clock.zone.equals(zone);
  }

  @Override
  public int hashCode() {
    return zone.hashCode();
  }

  @Override
  public String toString() {
    return source + " in " + zone;
  }
}
