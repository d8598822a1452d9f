package io.deepmock.internal.spi;

import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The line of the user's code that led here. Cheap to take; it is worked out when shown. */
public final class UserLine {
  private static final Set<String> API =
      Set.of(
          "io.deepmock.MockScope",
          "io.deepmock.Args",
          "io.deepmock.Backends",
          "io.deepmock.DeepMockConfig",
          "io.deepmock.Target");
  private static final List<String> PLATFORM =
      List.of("java.", "jdk.", "sun.", "org.junit.", "org.apache.maven.surefire.");

  private final Throwable stack;

  private UserLine(Throwable stack) {
    this.stack = stack;
  }

  public static UserLine here() {
    return new UserLine(new Throwable());
  }

  /** The line at which this was thrown. */
  public static UserLine of(Throwable failure) {
    return new UserLine(failure);
  }

  /** Whether this class is part of deepmock's implementation. */
  public static boolean isInternal(String className) {
    return className.startsWith("io.deepmock.") && className.contains(".internal.");
  }

  /** Whether a frame of this class is the user's own. */
  public static boolean isUsers(String className) {
    for (String prefix : PLATFORM) {
      if (className.startsWith(prefix)) {
        return false;
      }
    }
    return !isInternal(className) && !API.contains(className);
  }

  /** The form of every message: the fact, the user's line, the fix. */
  public String frame(String fact, String fix) {
    String line = toString();
    return fact + (line.isEmpty() ? "" : "\n  at " + line) + "\n" + fix;
  }

  /**
   * Such as {@code RetryTest.givesUp(RetryTest.java:21)}; empty if no user code is on the stack.
   */
  @Override
  public String toString() {
    for (StackTraceElement frame : stack.getStackTrace()) {
      String type = frame.getClassName();
      if (isUsers(type)) {
        String method = frame.getMethodName().replaceFirst("^lambda\\$([^$]+)\\$.*", "$1");
        return type.substring(type.lastIndexOf('.') + 1)
            + "."
            + method
            + "("
            + Objects.requireNonNullElse(frame.getFileName(), "Unknown Source")
            + (frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber())
            + ")";
      }
    }
    return "";
  }
}
