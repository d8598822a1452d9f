package io.deepmock.internal.member;

import io.deepmock.internal.kotlin.KotlinClass;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * One of Kotlin's value classes. Where it can, the JVM's code has only what such an object holds.
 */
record ValueClass(Class<?> type, Method box, Method unbox, boolean isNullable) {
  /** Null unless the type is a value class. */
  static @Nullable ValueClass of(KotlinClass.Type declared, Class<?> user) {
    try {
      Class<?> type =
          declared.className() == null
              ? Object.class
              : Class.forName(declared.className(), false, user.getClassLoader());
      Method unbox = type.getDeclaredMethod("unbox-impl");
      Method box = type.getDeclaredMethod("box-impl", unbox.getReturnType());
      unbox.setAccessible(true);
      box.setAccessible(true);
      return new ValueClass(type, box, unbox, declared.isNullable());
    } catch (ReflectiveOperationException | LinkageError ordinary) {
      return null;
    }
  }

  Class<?> content() {
    return unbox.getReturnType();
  }

  /** Anything that is not such content stays as it is. */
  @Nullable Object boxed(@Nullable Object value) {
    boolean isContent =
        value == null
            ? !isNullable && !content().isPrimitive()
            : !type.isInstance(value) && Primitives.boxed(content()).isInstance(value);
    return isContent ? call(box, null, new @Nullable Object[] {value}) : value;
  }

  @Nullable Object unboxed(@Nullable Object value) {
    return type.isInstance(value) ? call(unbox, value, new Object[0]) : value;
  }

  private static @Nullable Object call(
      Method method, @Nullable Object on, @Nullable Object[] args) {
    try {
      return method.invoke(on, args);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method.toString(), e);
    }
  }
}
