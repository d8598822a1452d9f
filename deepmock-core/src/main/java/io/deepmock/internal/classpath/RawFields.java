package io.deepmock.internal.classpath;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reaches fields that reflection may not, through {@code sun.misc.Unsafe}. The JDK warns of that
 * from version 24.
 */
public final class RawFields {
  /**
   * JDK 26 warns of {@code Field.set} on a final field, and a later one will forbid it. JDK 24 and
   * 25 warn only of {@code Unsafe}.
   */
  private static final boolean WRITES_FINALS =
      Runtime.version().feature() < 24 || Runtime.version().feature() >= 26;

  /** Whether this class can be used without a warning. */
  public static final boolean IS_QUIET = Runtime.version().feature() < 24;

  private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();
  private static volatile @Nullable Object unsafe;

  private RawFields() {}

  /** Reads any field. The object is ignored for a static one. */
  public static @Nullable Object get(Field field, @Nullable Object object)
      throws ReflectiveOperationException {
    return call("get" + kindOf(field) + "Volatile", baseOf(field, object), offsetOf(field));
  }

  /** Writes any field. Unsafe checks no types, so this does. */
  public static void put(Field field, @Nullable Object object, @Nullable Object value)
      throws ReflectiveOperationException {
    call(
        "put" + kindOf(field) + "Volatile",
        baseOf(field, object),
        offsetOf(field),
        field.getType().isPrimitive() ? value : field.getType().cast(value));
  }

  /** Writes an accessible field, also a final one of an object. */
  public static void set(Field field, @Nullable Object object, @Nullable Object value)
      throws IllegalAccessException {
    if (WRITES_FINALS
        && object != null
        && (field.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == Modifier.FINAL) {
      try {
        put(field, object, value);
        return;
      } catch (ReflectiveOperationException | ClassCastException refused) {
        // Reflection is left. Its refusal names the types, or the JVM flag that allows the write.
      }
    }
    field.set(object, value);
  }

  private static @Nullable Object baseOf(Field field, @Nullable Object object)
      throws ReflectiveOperationException {
    return Modifier.isStatic(field.getModifiers())
        ? call("staticFieldBase", field)
        : field.getDeclaringClass().cast(Objects.requireNonNull(object));
  }

  private static @Nullable Object offsetOf(Field field) throws ReflectiveOperationException {
    return call(
        Modifier.isStatic(field.getModifiers()) ? "staticFieldOffset" : "objectFieldOffset", field);
  }

  private static String kindOf(Field field) {
    String name = field.getType().isPrimitive() ? field.getType().getName() : "object";
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** Finds the method by its name alone. Only the volatile accessors have no overloads. */
  private static @Nullable Object call(String name, @Nullable Object... args)
      throws ReflectiveOperationException {
    if (unsafe == null) {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Stream.of(type.getMethods()).forEach(method -> METHODS.put(method.getName(), method));
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe = instance.get(null);
    }
    Method method = METHODS.get(name);
    if (method == null) {
      throw new NoSuchMethodException("Unsafe." + name);
    }
    return method.invoke(unsafe, args);
  }
}
