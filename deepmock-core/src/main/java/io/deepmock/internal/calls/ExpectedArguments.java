package io.deepmock.internal.calls;

import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Omitted;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.member.Source;
import io.deepmock.internal.spi.Matcher;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.assertj.core.api.Condition;
import org.jspecify.annotations.Nullable;

/** The argument list of {@code withArguments}, or of an assertion such as {@code wasCalledWith}. */
public final class ExpectedArguments implements BiPredicate<Member, @Nullable Object[]> {
  private final List<@Nullable Object> expected;
  private final Inspector inspector;

  /** javac passes a lone {@code String[]} as the array of arguments, so it may be one argument. */
  private final @Nullable Object lone;

  ExpectedArguments(@Nullable Object @Nullable [] given, Inspector inspector) {
    // javac passes a lone null as the array itself.
    this(given == null ? Collections.singletonList(null) : Arrays.asList(given), given, inspector);
  }

  private ExpectedArguments(
      List<@Nullable Object> expected, @Nullable Object lone, Inspector inspector) {
    this.expected = expected;
    this.lone = lone;
    this.inspector = inspector;
  }

  boolean match(RecordedCall call) {
    return difference(call) == null;
  }

  @Override
  public boolean test(Member member, @Nullable Object[] args) {
    return difference(member, Omitted.valuesOf(args)) == null;
  }

  /** Whether any call of this member could have these arguments. */
  public boolean fit(Member member) {
    return asWritten(member).fitParameters(member);
  }

  private boolean fitParameters(Member member) {
    List<Class<?>> types = new ArrayList<>(member.source().parameterTypes());
    if (fit(types)
        || (types.size() == 1
            && types.get(0).isArray()
            && lone != null
            && types.get(0).isInstance(lone)
            && lone.getClass() != Object[].class)) {
      return true;
    }
    if (!member.isVarargs()) {
      return false;
    }
    Class<?> element = types.remove(types.size() - 1).getComponentType();
    while (types.size() < expected.size()) {
      types.add(element);
    }
    return fit(types);
  }

  private boolean fit(List<Class<?>> types) {
    return types.size() == expected.size()
        && IntStream.range(0, types.size())
            .allMatch(
                i -> {
                  Object value = Primitives.widen(expected.get(i), types.get(i));
                  return value == null
                      ? !types.get(i).isPrimitive()
                      : value == Matcher.ANY
                          || value instanceof Condition<?>
                          || Primitives.boxed(types.get(i)).isInstance(value);
                });
  }

  /** Says which argument differs; null if none does. Variable arguments may be given spread out. */
  @Nullable String difference(RecordedCall call) {
    return difference(call.member, call.args());
  }

  private @Nullable String difference(Member member, List<@Nullable Object> args) {
    return asWritten(member).compare(member, args);
  }

  /**
   * A test may give a Kotlin function's arguments as the JVM has them: unwrapped, and with a
   * continuation.
   */
  private ExpectedArguments asWritten(Member member) {
    Source source = member.source();
    if (!source.isKotlin()) {
      return this;
    }
    int count = source.parameterTypes().size();
    boolean hasContinuation =
        source.isSuspend && expected.size() == count + 1 && expected.get(count) == Matcher.ANY;
    return new ExpectedArguments(
        IntStream.range(0, hasContinuation ? count : expected.size())
            .mapToObj(
                i ->
                    expected.get(i) instanceof Condition<?>
                        ? expected.get(i)
                        : source.argument(i, expected.get(i)))
            .toList(),
        lone,
        inspector);
  }

  private @Nullable String compare(Member member, List<@Nullable Object> args) {
    List<Class<?>> types = new ArrayList<>(member.source().parameterTypes());
    String difference = difference(args, types);
    Object last = args.isEmpty() ? null : args.get(args.size() - 1);
    if (difference == null || last == null || !last.getClass().isArray()) {
      return difference;
    }
    if (args.size() == 1 && inspector.equal(lone, last)) {
      return null;
    }
    if (!member.isVarargs()) {
      return difference;
    }
    List<@Nullable Object> spread = new ArrayList<>(args.subList(0, args.size() - 1));
    types.remove(types.size() - 1);
    for (int i = 0; i < Array.getLength(last); i++) {
      spread.add(Array.get(last, i));
      types.add(last.getClass().getComponentType());
    }
    return difference(spread, types);
  }

  private @Nullable String difference(List<@Nullable Object> args, List<Class<?>> types) {
    if (args.size() != expected.size()) {
      return "expected "
          + expected.size()
          + (expected.size() == 1 ? " argument" : " arguments")
          + " but there "
          + (args.size() == 1 ? "was 1" : "were " + args.size());
    }
    for (int i = 0; i < args.size(); i++) {
      Object wanted = Primitives.widen(expected.get(i), types.get(i));
      if (!accepts(wanted, args.get(i))) {
        return describe(i, wanted, args.get(i), inspector);
      }
    }
    return null;
  }

  static String describe(
      int index, @Nullable Object wanted, @Nullable Object actual, Inspector inspector) {
    String first = inspector.show(wanted);
    String second = inspector.show(actual);
    String text = "argument " + (index + 1) + " differs: expected " + first + " but was " + second;
    if (!first.equals(second) || wanted == null || actual == null) {
      return text;
    }
    if (wanted.getClass() == actual.getClass()) {
      return text + " (they print alike, but equals says no)";
    }
    return wanted.getClass().getName().equals(actual.getClass().getName())
        ? text + " (the expected value is from outside the scope: assert inside the body)"
        : text
            + " (a "
            + actual.getClass().getSimpleName()
            + ", not a "
            + wanted.getClass().getSimpleName()
            + ")";
  }

  @SuppressWarnings("unchecked")
  private boolean accepts(@Nullable Object wanted, @Nullable Object actual) {
    if (wanted instanceof Condition<?> condition) {
      return inspector.matches(
          Matcher.passing(((Condition<@Nullable Object>) condition)::matches), actual);
    }
    return wanted == Matcher.ANY || inspector.equal(wanted, actual);
  }

  @Override
  public String toString() {
    return "(" + inspector.showAll(expected) + ")";
  }
}
