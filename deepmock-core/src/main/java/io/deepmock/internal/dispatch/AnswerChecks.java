package io.deepmock.internal.dispatch;

import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.member.EmptyValues;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.member.Source;
import io.deepmock.internal.message.Misuse;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Refuses answers that a member could never give. {@code origin} ends the first sentence. */
final class AnswerChecks {
  private AnswerChecks() {}

  static boolean fits(@Nullable Object value, Member member) {
    Source source = member.source();
    Class<?> compiled = member.resultType();
    return value == null
        ? compiled == void.class || !(compiled.isPrimitive() || member.isConstructor())
        : Primitives.boxed(source.resultType()).isInstance(source.result(value))
            || source.isSuspension(value);
  }

  /** Returns the value as the member's type. */
  static @Nullable Object result(@Nullable Object given, Member member, String origin) {
    Object value = Primitives.widen(given, member.resultType());
    if (fits(value, member)) {
      return value;
    }
    String type = member.source().resultType().getTypeName();
    if (value != null && member.resultType() == void.class) {
      if (value.getClass().getName().equals("kotlin.Unit")) {
        return null;
      }
      throw Misuse.of(
          member + " is void, so it cannot return a value" + origin + ".",
          "Leave out the answer, or use thenThrow or thenAnswer.");
    }
    String actual = value == null ? "null" : value.getClass().getTypeName();
    throw Misuse.of(
        member + " gives " + type + ", so it cannot answer with " + actual + origin + ".",
        actual.equals(type)
            ? "That object is from outside the scope. Make it inside the body, or let the body capture it."
            : "Answer with a value of type " + type + ".");
  }

  static void exception(Throwable failure, Member member, String origin) {
    if (!member.canThrow(failure)) {
      throw Misuse.of(
          member
              + " cannot throw "
              + failure.getClass().getName()
              + origin
              + ": it is a checked exception that the member does not declare.",
          "Throw one that it declares, or an unchecked one. If its code throws this all the same, use thenThrowUndeclared.",
          failure);
    }
  }

  static void argument(int index, Member member) {
    RecordedCall.checkIndex(member, index);
    Class<?> argument = Primitives.boxed(member.source().parameterTypes().get(index));
    Class<?> result = Primitives.boxed(member.source().resultType());
    boolean related =
        result.isAssignableFrom(argument)
            || argument.isAssignableFrom(result)
            || (argument.isInterface() && !Modifier.isFinal(result.getModifiers()))
            || (result.isInterface() && !Modifier.isFinal(argument.getModifiers()));
    boolean widens =
        result.isInstance(Primitives.widen(EmptyValues.of(argument), member.resultType()));
    if (!related && !widens) {
      throw Misuse.of(
          member
              + " gives "
              + member.resultType().getTypeName()
              + ", so it cannot return its argument of type "
              + argument.getTypeName()
              + ".",
          "Choose another index, counted from zero, or use thenAnswer.");
    }
  }
}
