package io.deepmock.internal.message;

import io.deepmock.internal.spi.UserLine;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Keeps deepmock's own frames out of the stack traces that users read. */
public final class Traces {
  private Traces() {}

  /** Drops the frames above the user's line. */
  public static <T extends Throwable> T trimTop(T failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    for (int i = 0; i < frames.length; i++) {
      if (UserLine.isUsers(frames[i].getClassName())) {
        failure.setStackTrace(Arrays.copyOfRange(frames, i, frames.length));
        break;
      }
    }
    return failure;
  }

  /** Drops each of our frames, with the reflection frames that it called. */
  public static <T extends Throwable> T clean(T failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    Deque<StackTraceElement> kept = new ArrayDeque<>();
    boolean calledByUs = false;
    for (int i = frames.length - 1; i >= 0; i--) {
      String type = frames[i].getClassName();
      calledByUs = UserLine.isInternal(type) || (calledByUs && isReflection(type));
      if (!calledByUs) {
        kept.addFirst(frames[i]);
      }
    }
    if (kept.size() < frames.length) {
      failure.setStackTrace(kept.toArray(new StackTraceElement[0]));
    }
    return failure;
  }

  public static boolean isReflection(String type) {
    return type.startsWith("java.lang.invoke.")
        || type.startsWith("java.lang.reflect.")
        || type.startsWith("jdk.internal.reflect.");
  }

  /** Throws anything, checked or not. Callers write {@code throw rethrow(e)}. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
