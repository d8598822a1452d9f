package io.deepmock.powermock.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes what reflection may not, as PowerMock's users expect with no JVM flags. */
public final class UnsafeFields {
  private final Class<?> type = Class.forName("sun.misc.Unsafe");
  private final Object unsafe = Calling.open(type.getDeclaredField("theUnsafe")).get(null);

  private UnsafeFields() throws ReflectiveOperationException {}

  /**
   * Code that has a constant's value in it, or that the JIT has compiled, may go on seeing the old
   * value.
   */
  static void writeStatic(Field field, @Nullable Object value) throws ReflectiveOperationException {
    // Reading initializes the class, which would otherwise overwrite the value later.
    var unused = field.get(null);
    UnsafeFields access = new UnsafeFields();
    access.put(
        field, access.ask("staticFieldBase", field), access.ask("staticFieldOffset", field), value);
  }

  /**
   * Copies the fields that Mockito's subclass mock maker passes over in silence, since their module
   * is closed.
   */
  public static void copyClosedFields(Object from, Object to) {
    for (Field field : FieldSearch.all(from.getClass())) {
      if (isClosed(field)) {
        write(field, to, read(field, from));
      }
    }
  }

  /** Whether this is an object's field that its module keeps from reflection. */
  public static boolean isClosed(Field field) {
    return !Modifier.isStatic(field.getModifiers()) && !field.trySetAccessible();
  }

  /** Reads a closed field. */
  public static @Nullable Object read(Field field, Object object) {
    try {
      UnsafeFields access = new UnsafeFields();
      return access
          .type
          .getMethod("get" + kindOf(field), Object.class, long.class)
          .invoke(
              access.unsafe,
              field.getDeclaringClass().cast(object),
              access.ask("objectFieldOffset", field));
    } catch (ReflectiveOperationException e) {
      throw Calling.closed(field, e);
    }
  }

  /** Writes a closed field. */
  public static void write(Field field, Object object, @Nullable Object value) {
    try {
      UnsafeFields access = new UnsafeFields();
      // Unsafe checks no types.
      access.put(
          field,
          field.getDeclaringClass().cast(object),
          access.ask("objectFieldOffset", field),
          field.getType().isPrimitive() ? value : field.getType().cast(value));
    } catch (ReflectiveOperationException e) {
      throw Calling.closed(field, e);
    }
  }

  private Object ask(String question, Field field) throws ReflectiveOperationException {
    return type.getMethod(question, Field.class).invoke(unsafe, field);
  }

  private void put(Field field, Object base, Object offset, @Nullable Object value)
      throws ReflectiveOperationException {
    type.getMethod(
            "put" + kindOf(field),
            Object.class,
            long.class,
            field.getType().isPrimitive() ? field.getType() : Object.class)
        .invoke(unsafe, base, offset, value);
  }

  private static String kindOf(Field field) {
    String name = field.getType().getName();
    return field.getType().isPrimitive()
        ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
        : "Object";
  }
}
