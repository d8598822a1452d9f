package io.deepmock.internal.hook;

import io.deepmock.internal.message.Misuse;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The static methods that rewritten code shares between scopes. */
public final class Hooks {
  /** Tells an entry guard to run the method's own code. */
  public static final Object PROCEED = new Object();

  public static final @Nullable Object[] NO_ARGS = {};

  private Hooks() {}

  public static @Nullable Object call(
      @Nullable Object receiver, @Nullable Object[] args, int site, MethodHandles.Lookup caller)
      throws Throwable {
    return HookHost.sinkOf(caller.lookupClass()).call(site, receiver, args, caller);
  }

  /** Fails, at the point of use, an instruction that the rewriter knows cannot work. */
  public static void refuse(String fact, String fix) {
    throw Misuse.of(fact, fix);
  }

  // Unboxing. Null gives zero, since matchers and naming steps have no value.

  public static boolean toZ(@Nullable Object value) {
    return value != null && (Boolean) value;
  }

  public static char toC(@Nullable Object value) {
    return value == null ? 0 : (Character) value;
  }

  public static byte toB(@Nullable Object value) {
    return number(value).byteValue();
  }

  public static short toS(@Nullable Object value) {
    return number(value).shortValue();
  }

  public static int toI(@Nullable Object value) {
    return number(value).intValue();
  }

  public static long toJ(@Nullable Object value) {
    return number(value).longValue();
  }

  public static float toF(@Nullable Object value) {
    return number(value).floatValue();
  }

  public static double toD(@Nullable Object value) {
    return number(value).doubleValue();
  }

  private static Number number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number;
    }
    return (int) toC(value);
  }
}
