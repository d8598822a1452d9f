package io.deepmock.internal.spi;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A test of one argument, as data. The operand is a class, a value, a predicate or a list. */
public record Matcher(Kind kind, @Nullable Object operand) {

  /** How the operand is used. */
  public enum Kind {
    ANY,
    INSTANCE,
    EQUAL,
    SAME,
    PREDICATE,
    /** An array, such as variable arguments, with a matcher for each element. */
    ELEMENTS
  }

  /** Another library's test, with the text that it prints as. */
  public record Foreign(String text, Predicate<@Nullable Object> accepts)
      implements Predicate<@Nullable Object> {
    @Override
    public boolean test(@Nullable Object value) {
      return accepts.test(value);
    }
  }

  public static final Matcher ANY = new Matcher(Kind.ANY, null);

  public static Matcher instanceOf(Class<?> type) {
    return new Matcher(Kind.INSTANCE, type);
  }

  /** {@code Args.ANY} is meant for assertions, but in a target it can only mean the same. */
  public static Matcher equalTo(@Nullable Object value) {
    return value == ANY ? ANY : new Matcher(Kind.EQUAL, value);
  }

  public static Matcher sameAs(@Nullable Object value) {
    return new Matcher(Kind.SAME, value);
  }

  public static Matcher passing(Predicate<?> test) {
    return new Matcher(Kind.PREDICATE, test);
  }

  public static Matcher elements(List<Matcher> elements) {
    return new Matcher(Kind.ELEMENTS, elements);
  }

  /** The call that makes such a matcher, without user values. */
  public String call() {
    if (kind == Kind.INSTANCE && operand instanceof Class<?> type) {
      String name = type.getSimpleName();
      return type.isPrimitive()
          ? "any" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "()"
          : "any(" + name + ".class)";
    }
    return switch (kind) {
      case EQUAL -> "eq(...)";
      case SAME -> "same(...)";
      case PREDICATE -> operand instanceof Foreign foreign ? foreign.text() : "argThat(...)";
      default -> "any()";
    };
  }

  @Override
  public String toString() {
    return kind == Kind.ANY ? "ANY" : call();
  }
}
