package io.deepmock.internal.mocks;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.member.Instances;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives state to the mocks and spies of JDK value classes. The JDK's own code reads their fields,
 * so blank ones would all be equal, or would crash whatever prints or compares them.
 */
public final class JdkInstances {
  private static final AtomicInteger MADE = new AtomicInteger();

  private JdkInstances() {}

  /** Whether the JDK's code can work only with the real object, so that a wrapper would not do. */
  static boolean needsItsOwnClass(Class<?> type) {
    return Jdk.owns(type)
        && (Path.class.isAssignableFrom(type)
            || type == BitSet.class
            || FileSystem.class.isAssignableFrom(type));
  }

  /** An instance of the class of a mock, or of a spy on this real object. */
  public static Object make(Class<?> type, String name, @Nullable Object real) {
    try {
      Object object = real == null ? distinct(type, name) : holding(type, real);
      return object == null ? Instances.blank(type) : object;
    } catch (ReflectiveOperationException | IOException e) {
      throw new LinkageError("Cannot make an instance of " + type.getName(), e);
    }
  }

  /** An instance that is equal to no other; null if a blank one will do. */
  private static @Nullable Object distinct(Class<?> type, String name)
      throws ReflectiveOperationException, IOException {
    int number = MADE.incrementAndGet();
    if (!Jdk.owns(type)) {
      return holding(
          type,
          type.getSuperclass() == File.class ? name : Integer.toString(Integer.MIN_VALUE + number));
    }
    // Far from any value that a test would compare with.
    LocalDateTime moment = LocalDateTime.of(-100_000 - number, 1, 1, 0, 0).plusNanos(number);
    return switch (type.getName()) {
      case "java.util.UUID" -> new UUID(-1, number);
      case "java.net.URL" -> new URL("mock", "", -1, name, new NamedUrls());
      case "java.lang.String" -> new String(name.toCharArray());
      case "java.lang.StringBuilder", "java.lang.StringBuffer" ->
          type.getConstructor(String.class).newInstance(name);
      case "java.net.URI" -> URI.create("mock:" + number);
      case "java.util.Locale" -> Locale.forLanguageTag("und-x-m" + number);
      case "java.util.regex.Pattern" -> Pattern.compile(name, Pattern.LITERAL);
      case "java.util.Optional" -> Optional.of(name + "#" + number);
      case "java.time.Instant" -> moment.toInstant(ZoneOffset.UTC);
      case "java.time.Duration" -> Duration.ofSeconds(Integer.MIN_VALUE, number);
      case "java.time.Period" -> Period.of(Integer.MIN_VALUE, 0, number);
      case "java.time.Year" -> Year.from(moment);
      case "java.time.YearMonth" -> YearMonth.from(moment);
      case "java.time.LocalDate" -> moment.toLocalDate();
      case "java.time.LocalTime" -> moment.toLocalTime();
      case "java.time.LocalDateTime" -> moment;
      case "java.time.OffsetTime" -> moment.toLocalTime().atOffset(ZoneOffset.UTC);
      case "java.time.OffsetDateTime" -> moment.atOffset(ZoneOffset.UTC);
      case "java.time.ZonedDateTime" -> moment.atZone(ZoneOffset.UTC);
      default -> null;
    };
  }

  /**
   * An instance of a generated subclass with this value in its own fields; null if it needs none.
   */
  private static @Nullable Object holding(Class<?> subclass, Object value)
      throws ReflectiveOperationException {
    Class<?> mocked = subclass.getSuperclass();
    return Generated.class.isAssignableFrom(subclass)
            && (mocked == File.class || mocked == BigDecimal.class || mocked == BigInteger.class)
        ? Instances.through(subclass, mocked.getConstructor(String.class), value.toString())
        : null;
  }

  /** Makes a URL print as its mock's name, and compare by identity with no look-up of a host. */
  @SuppressWarnings("ReferenceEquality")
  private static final class NamedUrls extends URLStreamHandler {
    @Override
    protected URLConnection openConnection(URL url) throws IOException {
      throw new IOException(
          url
              + " is a mock, and shared code opened it. Isolate that code, so that it sees the mock's patches.");
    }

    @Override
    protected String toExternalForm(URL url) {
      return url.getFile();
    }

    @Override
    protected boolean equals(URL one, URL other) {
      return one == other;
    }

    @Override
    protected int hashCode(URL url) {
      return System.identityHashCode(url);
    }
  }
}
