package io.deepmock;

import io.deepmock.internal.spi.Matcher;
import io.deepmock.internal.spi.PendingMatchers;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Matchers for the arguments of a {@link Target}. They mix freely with plain values, which match by
 * {@code equals}. Anywhere else, a matcher is a misuse.
 */
// A matcher's result is a placeholder that no code reads, so null serves for every type.
@SuppressWarnings({"NullAway", "TypeParameterUnusedInFormals"})
public final class Args {

  /** Stands for any argument in an assertion, as in {@code wasCalledWith("id", ANY)}. */
  public static final Object ANY = Matcher.ANY;

  private Args() {}

  /** Matches everything, null too. */
  public static <T extends @Nullable Object> T any() {
    return use(Matcher.ANY, null);
  }

  /** Matches every instance of the type, but not null. As a receiver, names every instance. */
  public static <T> T any(Class<T> type) {
    return use(Matcher.instanceOf(Backends.present(type, "type")), null);
  }

  /** Matches every {@code int}. */
  public static int anyInt() {
    return use(Matcher.instanceOf(int.class), 0);
  }

  /** Matches every {@code long}. */
  public static long anyLong() {
    return use(Matcher.instanceOf(long.class), 0L);
  }

  /** Matches every {@code double}. */
  public static double anyDouble() {
    return use(Matcher.instanceOf(double.class), 0d);
  }

  /** Matches every {@code float}. */
  public static float anyFloat() {
    return use(Matcher.instanceOf(float.class), 0f);
  }

  /** Matches every {@code short}. */
  public static short anyShort() {
    return use(Matcher.instanceOf(short.class), (short) 0);
  }

  /** Matches every {@code byte}. */
  public static byte anyByte() {
    return use(Matcher.instanceOf(byte.class), (byte) 0);
  }

  /** Matches every {@code char}. */
  public static char anyChar() {
    return use(Matcher.instanceOf(char.class), '\0');
  }

  /** Matches both {@code boolean} values. */
  public static boolean anyBoolean() {
    return use(Matcher.instanceOf(boolean.class), false);
  }

  /** Matches an equal value, as the plain value would. Arrays match by content. */
  public static <T extends @Nullable Object> T eq(T value) {
    return use(Matcher.equalTo(value), value);
  }

  /** Matches this very object. */
  public static <T extends @Nullable Object> T same(T value) {
    return use(Matcher.sameAs(value), value);
  }

  /**
   * Matches what passes the test. An argument of another type than the test takes, or a null that
   * it cannot handle, does not match.
   */
  public static <T extends @Nullable Object> T argThat(Predicate<T> test) {
    return use(Matcher.passing(Backends.present(test, "predicate")), null);
  }

  private static <T extends @Nullable Object> T use(Matcher matcher, T placeholder) {
    if (!PendingMatchers.offer(matcher, placeholder)) {
      throw Backends.misuse(
          "The matcher " + matcher.call() + " was used outside a target.",
          "Use matchers as arguments in a target, as in scope.patch(() -> Database.fetchUser(any())). In an assertion, use Args.ANY or an AssertJ Condition.");
    }
    return placeholder;
  }
}
