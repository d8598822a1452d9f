package io.deepmock.internal.match;

import io.deepmock.MisuseException;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Omitted;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.member.Source;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.Matcher;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares and prints users' values, whatever their {@code equals} and {@code toString} do. */
public final class Inspector {
  private static final int MAX_TEXT = 200;
  private static final int MAX_ELEMENTS = 20;
  private static final int MAX_DEPTH = 3;

  /** Knows a scope's mocks, whose own fields say nothing. */
  public interface MockNames {
    /** Null for anything but a mock. */
    @Nullable String nameOf(Object value);
  }

  private final MockNames mocks;

  public Inspector(MockNames mocks) {
    this.mocks = mocks;
  }

  public boolean matches(Matcher matcher, @Nullable Object value) {
    Object operand = matcher.operand();
    if (value instanceof Omitted omitted) {
      return matchesOmitted(matcher, omitted);
    }
    if (operand instanceof Omitted omitted) {
      return omitted.is(value);
    }
    return switch (matcher.kind()) {
      case ANY -> true;
      case SAME ->
          value == operand
              || (Primitives.isPlain(value)
                  && !(value instanceof String)
                  && Objects.equals(value, operand));
      case EQUAL -> equal(operand, value);
      case INSTANCE -> operand instanceof Class<?> type && Primitives.boxed(type).isInstance(value);
      case PREDICATE -> passes((Predicate<?>) Objects.requireNonNull(operand), value);
      case ELEMENTS -> matchesElements((List<?>) Objects.requireNonNull(operand), value);
    };
  }

  private boolean matchesOmitted(Matcher matcher, Omitted omitted) {
    if (matcher.operand() instanceof Omitted) {
      return true;
    }
    if (omitted.isKnown()) {
      return matches(matcher, omitted.value());
    }
    if (matcher.kind() == Matcher.Kind.ANY || matcher.kind() == Matcher.Kind.INSTANCE) {
      return true;
    }
    if (matcher.kind() == Matcher.Kind.PREDICATE) {
      throw unknownDefault();
    }
    return isDefault(matcher.operand(), omitted);
  }

  private static boolean isDefault(@Nullable Object expected, Omitted omitted) {
    if (omitted.constant() == null) {
      throw unknownDefault();
    }
    return omitted.is(expected);
  }

  private static MisuseException unknownDefault() {
    return Misuse.of(
        "A call has left out an argument whose default is computed inside a constructor or a shared class, so its value cannot be compared.",
        "Leave that argument out of the target too, or match it with any() or ANY.");
  }

  private boolean matchesElements(List<?> matchers, @Nullable Object array) {
    if (array == null || !array.getClass().isArray() || Array.getLength(array) != matchers.size()) {
      return false;
    }
    return IntStream.range(0, matchers.size())
        .allMatch(i -> matches((Matcher) matchers.get(i), Array.get(array, i)));
  }

  @SuppressWarnings("unchecked")
  private static boolean passes(Predicate<?> test, @Nullable Object value) {
    try {
      return Muting.unrecorded(() -> ((Predicate<@Nullable Object>) test).test(value));
    } catch (ClassCastException ofAnotherType) {
      return false;
    } catch (NullPointerException e) {
      if (value != null) {
        throw e;
      }
      return false;
    }
  }

  /** Arrays compare by content, mocks by identity; a comparison that throws finds no match. */
  public boolean equal(@Nullable Object expected, @Nullable Object actual) {
    if (expected == actual || expected == null || actual == null) {
      return expected == actual;
    }
    if (actual instanceof Omitted omitted) {
      return isDefault(expected, omitted);
    }
    if (Primitives.isPlain(expected)) {
      return expected.equals(actual);
    }
    if (mocks.nameOf(expected) != null || mocks.nameOf(actual) != null) {
      return false;
    }
    try {
      return Muting.unpatched(() -> Objects.deepEquals(expected, actual));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return false;
    }
  }

  /** One short line for any value. */
  public String show(@Nullable Object value) {
    return show(value, 0);
  }

  private String show(@Nullable Object value, int depth) {
    if (value == null) {
      return "null";
    }
    if (value instanceof String text) {
      return "\"" + line(text, true) + "\"";
    }
    if (value instanceof Character letter) {
      return "'" + line(letter.toString(), false) + "'";
    }
    if (value instanceof Matcher matcher) {
      return show(matcher);
    }
    String mock = mocks.nameOf(value);
    if (mock != null) {
      return line(mock, false);
    }
    if (value.getClass().isArray()) {
      int length = Array.getLength(value);
      String elements =
          depth == MAX_DEPTH
              ? "..."
              : IntStream.range(0, Math.min(length, MAX_ELEMENTS))
                  .mapToObj(i -> show(Array.get(value, i), depth + 1))
                  .collect(Collectors.joining(", "));
      return line(
          "[" + elements + (length > MAX_ELEMENTS ? ", ... " + length + " in all]" : "]"), false);
    }
    try {
      return line(String.valueOf(Muting.<@Nullable String>unpatched(value::toString)), false);
    } catch (Throwable e) {
      return Member.simpleName(value.getClass().getName())
          + "(toString threw "
          + e.getClass().getSimpleName()
          + ")";
    }
  }

  private String show(Matcher matcher) {
    return switch (matcher.kind()) {
      case EQUAL -> show(matcher.operand());
      case SAME -> "same(" + show(matcher.operand()) + ")";
      case ELEMENTS -> "[" + showAll((List<?>) Objects.requireNonNull(matcher.operand())) + "]";
      default -> matcher.call();
    };
  }

  public String showAll(List<?> values) {
    return values.stream().map(this::show).collect(Collectors.joining(", "));
  }

  /** Such as {@code Database.fetchUser("1")}, with the mock's name if the receiver is one. */
  public String showCall(Member member, @Nullable Object receiver, String arguments) {
    String mock = receiver == null ? null : mocks.nameOf(receiver);
    Source source = member.source();
    String name = mock == null ? member.title() : line(mock, false) + "." + source.name;
    if (member.isField() || (source.isAccessor && arguments.matches("|\\.\\.\\."))) {
      return name;
    }
    return name
        + (source.isAccessor && source.resultType() == void.class
            ? " = " + arguments
            : "(" + arguments + ")");
  }

  /** Escapes what would break a line, so that a value cannot pass for part of the report. */
  public static String line(String text, boolean quoted) {
    StringBuilder line = new StringBuilder();
    text.codePoints()
        .limit(MAX_TEXT)
        .forEach(
            point -> {
              int known = (quoted ? "\n\r\t\"\\" : "\n\r\t").indexOf(point);
              if (known >= 0) {
                line.append('\\').append("nrt\"\\".charAt(known));
              } else if (Character.isISOControl(point) || point == 0x2028 || point == 0x2029) {
                line.append(String.format(Locale.ROOT, "\\u%04x", point));
              } else {
                line.appendCodePoint(point);
              }
            });
    return text.codePointCount(0, text.length()) > MAX_TEXT
        ? line + "... (" + text.length() + " characters)"
        : line.toString();
  }
}
