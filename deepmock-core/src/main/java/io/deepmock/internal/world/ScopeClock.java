package io.deepmock.internal.world;

import java.io.Serializable;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The system clock as isolated code gets it: real until the test sets a clock, and that one from
 * then on.
 */
final class ScopeClock extends Clock implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient Source source;
  private final ZoneId zone;
  private final boolean followsDefaultZone;

  /**
   * The test's clock when this one was taken. A later clock that is built on this one reads that.
   */
  private final transient @Nullable Clock origin;

  /**
   * What one scope's clocks read. It refers to nothing else of the scope, since they may outlive
   * it.
   */
  static final class Source {
    private static final ThreadLocal<@Nullable Boolean> READING = new ThreadLocal<>();

    volatile @Nullable Clock given;
    volatile @Nullable ZoneModel zone;

    /** A clock of the test's own may itself ask for the time, and must then get the real one. */
    static boolean isReading() {
      return READING.get() != null;
    }

    Instant instant() {
      Clock clock = given;
      if (clock == null || isReading()) {
        return Instant.now();
      }
      READING.set(true);
      try {
        return clock.instant();
      } finally {
        READING.remove();
      }
    }
  }

  ScopeClock(Source source, ZoneId zone, boolean followsDefaultZone) {
    this(source, zone, followsDefaultZone, source.given);
  }

  private ScopeClock(
      Source source, ZoneId zone, boolean followsDefaultZone, @Nullable Clock origin) {
    this.origin = origin;
    this.source = source;
    this.zone = zone;
    this.followsDefaultZone = followsDefaultZone;
  }

  @Override
  public ZoneId getZone() {
    ZoneModel own = source.zone;
    return followsDefaultZone && own != null ? own.id() : zone;
  }

  @Override
  public Clock withZone(ZoneId other) {
    return !followsDefaultZone && other.equals(zone)
        ? this
        : new ScopeClock(source, other, false, origin);
  }

  @Override
  public Instant instant() {
    return origin != null && Source.isReading() ? origin.instant() : source.instant();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return real().equals(other instanceof ScopeClock clock ? clock.real() : other);
  }

  @Override
  public int hashCode() {
    return real().hashCode();
  }

  @Override
  public String toString() {
    return origin == null ? real().toString() : origin + " in " + getZone();
  }

  private Clock real() {
    return Clock.system(getZone());
  }

  private Object writeReplace() {
    return real();
  }
}
