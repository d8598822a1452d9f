package io.deepmock.powermock.internal.reflect;

import io.deepmock.internal.integration.Redirection;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes what reflection may not, as PowerMock's users expect with no JVM flags. */
public final class UnsafeFields {
  private UnsafeFields() {}

  /**
   * Code that has a constant's value in it, or that the JIT has compiled, may go on seeing the old
   * value.
   */
  static void writeStatic(Field field, @Nullable Object value) throws ReflectiveOperationException {
    // Reading initializes the class, which would otherwise overwrite the value later.
    var unused = field.get(null);
    Redirection.writeClosed(field, null, value);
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
      return Redirection.readClosed(field, object);
    } catch (ReflectiveOperationException e) {
      throw Calling.closed(field, e);
    }
  }

  /** Writes a closed field. */
  public static void write(Field field, Object object, @Nullable Object value) {
    try {
      Redirection.writeClosed(field, object, value);
    } catch (ReflectiveOperationException e) {
      throw Calling.closed(field, e);
    }
  }
}
