package io.deepmock.powermock.internal.reflect;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits values, some of them null, to parameters, some of them variable. */
public final class Arguments {
  private static final List<Class<?>> WIDENING =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private Arguments() {}

  /** javac passes a lone null, such as a matcher's, as the array of variable arguments itself. */
  public static @Nullable Object[] orOneNull(@Nullable Object @Nullable [] args) {
    return args == null ? new Object[] {null} : args;
  }

  public static @Nullable Object[] join(
      @Nullable Object first, @Nullable Object @Nullable [] others) {
    return Stream.concat(Stream.of(new Object[] {first}), Stream.of(orOneNull(others))).toArray();
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  static boolean accepts(Class<?> type, @Nullable Object value) {
    if (value == null) {
      return !type.isPrimitive();
    }
    int from = WIDENING.indexOf(value.getClass());
    return boxed(type).isInstance(value)
        || (type.isPrimitive() && from >= 0 && from < WIDENING.indexOf(boxed(type)));
  }

  /** Whether there is one value for each parameter, so that variable ones are in their array. */
  public static boolean isPacked(Executable code, @Nullable Object[] args) {
    Class<?>[] types = code.getParameterTypes();
    return types.length == args.length
        && IntStream.range(0, types.length).allMatch(i -> accepts(types[i], args[i]));
  }

  public static boolean fit(Executable code, @Nullable Object[] args) {
    Class<?>[] types = code.getParameterTypes();
    int last = types.length - 1;
    return isPacked(code, args)
        || (code.isVarArgs()
            && args.length >= last
            && IntStream.range(0, args.length)
                .allMatch(
                    i -> accepts(i < last ? types[i] : types[last].getComponentType(), args[i])));
  }

  /** Whether javac has spread an array that is meant as the one argument. */
  static boolean isLoneArray(Executable code, @Nullable Object[] args) {
    return code.getParameterCount() == 1
        && code.getParameterTypes()[0].isArray()
        && code.getParameterTypes()[0].isInstance(args);
  }

  static @Nullable Object[] pack(Executable code, @Nullable Object[] args) {
    if (isPacked(code, args)) {
      return args;
    }
    if (!code.isVarArgs() || !fit(code, args)) {
      return isLoneArray(code, args) ? new Object[] {args} : args;
    }
    int last = code.getParameterCount() - 1;
    Object rest =
        Array.newInstance(code.getParameterTypes()[last].getComponentType(), args.length - last);
    IntStream.range(last, args.length).forEach(i -> Array.set(rest, i - last, args[i]));
    @Nullable Object[] packed = Arrays.copyOf(args, last + 1, Object[].class);
    packed[last] = rest;
    return packed;
  }

  /** The reverse of packing. */
  public static List<@Nullable Object> spread(Executable code, @Nullable Object[] packed) {
    List<@Nullable Object> args = new ArrayList<>(Arrays.asList(packed));
    if (code.isVarArgs() && packed[packed.length - 1] != null) {
      Object rest = args.remove(packed.length - 1);
      IntStream.range(0, Array.getLength(rest)).forEach(i -> args.add(Array.get(rest, i)));
    }
    return args;
  }

  public static String describe(@Nullable Object[] args) {
    return Stream.of(args)
        .map(arg -> arg == null ? "null" : arg.getClass().getName())
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
