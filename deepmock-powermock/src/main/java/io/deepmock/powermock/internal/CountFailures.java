package io.deepmock.powermock.internal;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mockito.exceptions.base.MockitoAssertionError;

/**
 * Shortens Mockito's report of a wrong number of calls to the form that it has under PowerMock,
 * since tests compare it. The full report, with its locations, stays as a suppressed exception.
 */
final class CountFailures {
  private static final Pattern COUNT =
      Pattern.compile(
          "(?s)\\R\\w+\\.(\\w+\\(.*?\\);)\\RWanted (\\d+ times?):\\R.*?But was (\\d+ times?):.*");
  private static final Pattern NONE =
      Pattern.compile(
          "(?s)\\R(Wanted but not invoked):\\R\\w+\\.construct(\\(.*?\\);)\\R-> .*?\\R(Actually, there were zero [^\\r\\n]*).*");

  private static final Pattern NEVER = Pattern.compile("(?s)(.*?\\);)\\RNever wanted here:\\R.*");

  private CountFailures() {}

  static AssertionError ofInstance(MockitoAssertionError failure) {
    java.util.regex.Matcher never = NEVER.matcher(failure.getMessage());
    // Both spaces are there under PowerMock.
    return never.matches()
        ? reworded(failure, never.group(1) + "\nNever wanted  but invoked.")
        : failure;
  }

  static AssertionError ofStatic(MockitoAssertionError failure, Class<?> owner) {
    java.util.regex.Matcher count = COUNT.matcher(failure.getMessage());
    return count.matches()
        ? reworded(failure, "\n" + owner.getName() + "." + counted(count))
        : failure;
  }

  static AssertionError ofConstruction(MockitoAssertionError failure, Class<?> type) {
    java.util.regex.Matcher count = COUNT.matcher(failure.getMessage());
    java.util.regex.Matcher none = NONE.matcher(failure.getMessage());
    if (count.matches()) {
      return reworded(failure, type.getName() + counted(count).substring("construct".length()));
    }
    return none.matches()
        ? reworded(
            failure, none.group(1) + " " + type.getName() + none.group(2) + "\n" + none.group(3))
        : failure;
  }

  private static String counted(MatchResult count) {
    return count.group(1) + "\nWanted " + count.group(2) + " but was " + count.group(3) + ".";
  }

  private static AssertionError reworded(MockitoAssertionError failure, String message) {
    try {
      AssertionError shorter = failure.getClass().getConstructor(String.class).newInstance(message);
      shorter.addSuppressed(failure);
      return shorter;
    } catch (ReflectiveOperationException anotherKind) {
      return failure;
    }
  }
}
