package io.deepmock.internal.member;

import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Java's rules for boxes and widening. */
public final class Primitives {
  private static final List<Class<?>> WIDENING =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private Primitives() {}

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** Whether this is a box or a string: a value that is safe to compare and to print. */
  public static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Boolean
        || value instanceof Character
        || WIDENING.contains(value.getClass());
  }

  /** Converts a number as an assignment to the primitive type would; leaves anything else alone. */
  public static @Nullable Object widen(@Nullable Object value, Class<?> type) {
    if (!type.isPrimitive() || !(value instanceof Number number)) {
      return value;
    }
    int from = WIDENING.indexOf(value.getClass());
    int to = WIDENING.indexOf(boxed(type));
    if (from < 0 || to <= from) {
      return value;
    }
    return List.<Object>of(
            number.byteValue(),
            number.shortValue(),
            number.intValue(),
            number.longValue(),
            number.floatValue(),
            number.doubleValue())
        .get(to);
  }
}
