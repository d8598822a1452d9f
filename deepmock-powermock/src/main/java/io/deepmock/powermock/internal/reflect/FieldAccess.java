package io.deepmock.powermock.internal.reflect;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Redirection;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Reads and writes fields whatever their access, static final ones too. */
public final class FieldAccess {
  private FieldAccess() {}

  private static boolean isStaticFinal(Field field) {
    return Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers());
  }

  /** Whether a user's object or a mock has this field from the JDK, as an enum has its name. */
  private static boolean isInheritedAndClosed(Field field, Object subject) {
    return !subject.getClass().getModule().isNamed() && UnsafeFields.isClosed(field);
  }

  public static @Nullable Object read(Field field, Object subject) {
    if (isInheritedAndClosed(field, subject)) {
      return UnsafeFields.read(field, subject);
    }
    try {
      Object value = Calling.open(field).get(subject);
      TestScope scope = isStaticFinal(field) ? TestScope.of(field.getDeclaringClass()) : null;
      return scope == null ? value : scope.redirection().asIsolatedCodeReads(field, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  public static void write(Field field, Object subject, @Nullable Object value) {
    Class<?> owner = field.getDeclaringClass();
    if (!Arguments.accepts(field.getType(), value)) {
      throw new IllegalArgumentException(
          owner.getName()
              + "."
              + field.getName()
              + " holds "
              + field.getType().getTypeName()
              + ", so it cannot be set to "
              + (value == null ? "null" : value.getClass().getTypeName())
              + ".");
    }
    if (isInheritedAndClosed(field, subject)) {
      UnsafeFields.write(field, subject, value);
      return;
    }
    Calling.open(field);
    try {
      if (!isStaticFinal(field)) {
        Redirection.write(field, subject, value);
        return;
      }
      TestScope scope = TestScope.of(owner);
      if (scope != null
          && scope.redirection().hasEntryHooks(owner)
          && !scope.redirection().isConstant(field)) {
        scope.mockScope().setStatic(owner, field.getName(), value);
      } else {
        UnsafeFields.writeStatic(field, value);
      }
    } catch (ReflectiveOperationException e) {
      throw new MisuseException(
          owner.getName()
              + "."
              + field.getName()
              + " cannot be written on this JVM.\n"
              + "Run the test with PowerMockRunner, and name the class in @PrepareForTest. A record's fields are never written: make another record.",
          e);
    }
  }
}
