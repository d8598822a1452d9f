package io.deepmock.internal.classpath;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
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

  private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();
  private static volatile @Nullable Object unsafe;

  private RawFields() {}

  /** Reads a field of a reference type. The object is null for a static one. */
  public static @Nullable Object get(Field field, @Nullable Object object)
      throws ReflectiveOperationException {
    return object == null
        ? call("getObject", call("staticFieldBase", field), call("staticFieldOffset", field))
        : call("getObject", object, call("objectFieldOffset", field));
  }

  /** Writes an accessible field, also a final one of an object. */
  public static void set(Field field, @Nullable Object object, @Nullable Object value)
      throws IllegalAccessException {
    Class<?> type = field.getType();
    // Unsafe checks no types.
    boolean fits =
        field.getDeclaringClass().isInstance(object)
            && (type.isPrimitive() || value == null || type.isInstance(value));
    if (WRITES_FINALS
        && fits
        && (field.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == Modifier.FINAL) {
      String kind = type.isPrimitive() ? type.getName() : "object";
      try {
        call(
            "put" + Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + "Volatile",
            object,
            call("objectFieldOffset", field),
            value);
        return;
      } catch (ReflectiveOperationException denied) {
        // Reflection is left, and its refusal names the JVM flag that allows the write.
      }
    }
    field.set(object, value);
  }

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
