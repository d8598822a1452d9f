package io.deepmock.internal.message;

import io.deepmock.MisuseException;
import io.deepmock.internal.spi.UserLine;
import org.jspecify.annotations.Nullable;

/** Builds every {@link MisuseException} in one form: the fact, the user's line, the fix. */
public final class Misuse {
  /** The way out of most trouble on the module path. */
  public static final String USE_CLASS_PATH =
      "run the tests on the class path: <useModulePath>false</useModulePath> in Surefire's configuration";

  public static final String CONSTANT_FIX =
      "Give it a computed value (Integer.valueOf(3)), or patch the method that reads it.";

  private Misuse() {}

  public static String constantFact(String field) {
    return field
        + " cannot be patched: it is a compile-time constant, so javac copied its value into every caller.";
  }

  public static MisuseException of(String fact, String fix) {
    return of(fact, fix, null);
  }

  public static MisuseException of(String fact, String fix, @Nullable Throwable cause) {
    return Traces.trimTop(new MisuseException(UserLine.here().frame(fact, fix), cause));
  }

  /** Returns the argument, or refuses a null one. */
  public static <T> T present(@Nullable T value, String what) {
    if (value == null) {
      throw of("The " + what + " is null.", "Pass a " + what + ".");
    }
    return value;
  }

  /** The setting that isolates or shares a name, in each place where it can be written. */
  public static String setting(String key, String name) {
    return "DeepMockConfig."
        + key
        + "(\""
        + name
        + "\"), or "
        + key
        + "="
        + name
        + " in deepmock.properties";
  }

  public static final String INLINE_FIX =
      "Patch a function that it calls, or take away its inline.";
  public static final String UNSEEN_LAMBDA =
      "This suspending target is not a lambda that is written in place, so it would run for real.";
  public static final String UNSEEN_LAMBDA_FIX =
      "Write the call itself there, as in coPatch { stock.level(any()) }.";

  public static String inlineFact(String function) {
    return function
        + " cannot be patched or counted: it is an inline function, whose code the compiler copies into each caller.";
  }
}
