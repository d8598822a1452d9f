package io.deepmock.internal.spi;

import org.jspecify.annotations.Nullable;

/** Carries matchers from {@code Args} to the target that this thread is evaluating. */
public abstract class PendingMatchers {
  private static final ThreadLocal<@Nullable PendingMatchers> CURRENT = new ThreadLocal<>();

  /** Takes a matcher, and the placeholder that the user's code was given for it. */
  protected abstract void add(Matcher matcher, @Nullable Object placeholder);

  /** Hands a matcher over; false if no target is being evaluated. */
  public static boolean offer(Matcher matcher, @Nullable Object placeholder) {
    PendingMatchers current = CURRENT.get();
    if (current != null) {
      current.add(matcher, placeholder);
    }
    return current != null;
  }

  public static @Nullable PendingMatchers current() {
    return CURRENT.get();
  }

  /** Makes this the receiver on this thread, and returns the one before. */
  public static @Nullable PendingMatchers swap(@Nullable PendingMatchers next) {
    PendingMatchers previous = CURRENT.get();
    CURRENT.set(next);
    return previous;
  }
}
