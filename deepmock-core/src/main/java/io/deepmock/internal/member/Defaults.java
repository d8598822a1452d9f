package io.deepmock.internal.member;

import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.kotlin.DefaultsStub;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stub of Kotlin's for default arguments, with the member that it leads to. */
public record Defaults(DefaultsStub stub, Member real) {
  static @Nullable Defaults of(Member member, @Nullable ClassSummary summary) {
    DefaultsStub stub = DefaultsStub.of(summary, member.name, member.descriptor);
    try {
      Member real =
          stub == null
              ? null
              : Members.resolve(
                  Class.forName(stub.real().owner(), false, member.owner.getClassLoader()),
                  stub.real().name(),
                  stub.real().descriptor());
      return stub == null || real == null ? null : new Defaults(stub, real);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }

  public @Nullable Object receiverIn(@Nullable Object[] args) {
    return stub.hasReceiver() ? args[0] : null;
  }

  /**
   * The real member's arguments. One that was left out is its constant, or else an {@link Omitted}
   * that is not known.
   */
  public @Nullable Object[] argumentsIn(@Nullable Object[] args) {
    int first = stub.hasReceiver() ? 1 : 0;
    @Nullable Object[] own = Arrays.copyOfRange(args, first, first + real.parameterCount());
    for (DefaultsStub.Default one : stub.defaults()) {
      if (args[one.mask()] instanceof Integer mask && (mask & one.bit()) != 0) {
        MethodCode.Literal constant = one.constant();
        own[one.parameter()] =
            constant == null
                ? new Omitted(
                    null,
                    false,
                    real.type().parameterType(one.parameter()).isEnum() ? one.field() : null)
                : narrowed(constant.value(), real.type().parameterType(one.parameter()));
      }
    }
    return own;
  }

  private static @Nullable Object narrowed(@Nullable Object constant, Class<?> type) {
    if (!(constant instanceof Integer number)) {
      return constant;
    }
    return switch (Primitives.boxed(type).getSimpleName()) {
      case "Boolean" -> (Object) (number != 0);
      case "Character" -> (Object) (char) number.intValue();
      case "Byte" -> (Object) number.byteValue();
      case "Short" -> (Object) number.shortValue();
      case "Integer" -> number;
      // The code does not tell which box a wider type is given.
      default -> Omitted.UNKNOWN;
    };
  }
}
