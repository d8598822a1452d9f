package io.deepmock.internal.match;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says, for each thread, whether deepmock itself is running the user's code, as it does to compare,
 * print or copy a value. The calls that such code makes are not the test's.
 */
public final class Muting {
  /** Patches answer, so that a predicate may ask a mock, but nothing is recorded. */
  private static final int UNRECORDED = 1;

  /** Patches do not apply. This ends the recursion of a patched {@code equals}. */
  private static final int UNPATCHED = 2;

  private static final ThreadLocal<Muting> CURRENT = new ThreadLocal<>();

  private int depth;

  private Muting() {}

  public static Muting current() {
    Muting muting = CURRENT.get();
    if (muting == null) {
      muting = new Muting();
      CURRENT.set(muting);
    }
    return muting;
  }

  public boolean records() {
    return depth < UNRECORDED;
  }

  public boolean patches() {
    return depth < UNPATCHED;
  }

  public static <T extends @Nullable Object> T unrecorded(Supplier<T> code) {
    return deeper(UNRECORDED, code);
  }

  public static <T extends @Nullable Object> T unpatched(Supplier<T> code) {
    return deeper(UNPATCHED, code);
  }

  /** Sets this thread's depth, and returns the one before. Zero is the test's own code. */
  public static int swapDepth(int depth) {
    Muting muting = current();
    int before = muting.depth;
    muting.depth = depth;
    return before;
  }

  private static <T extends @Nullable Object> T deeper(int levels, Supplier<T> code) {
    Muting muting = current();
    muting.depth += levels;
    try {
      return code.get();
    } finally {
      muting.depth -= levels;
    }
  }
}
