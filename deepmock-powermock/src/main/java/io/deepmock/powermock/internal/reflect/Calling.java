package io.deepmock.powermock.internal.reflect;

import io.deepmock.MisuseException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls methods and constructors whatever their access, and lets what they throw through. */
public final class Calling {
  private Calling() {}

  public static @Nullable Object invoke(Method method, @Nullable Object on, @Nullable Object[] args)
      throws Exception {
    try {
      return open(method)
          .invoke(
              Modifier.isStatic(method.getModifiers()) ? null : on, Arguments.pack(method, args));
    } catch (InvocationTargetException e) {
      throw rethrow(Objects.requireNonNull(e.getCause()));
    }
  }

  public static <T> T construct(Constructor<T> constructor, @Nullable Object[] args)
      throws Exception {
    try {
      return open(constructor).newInstance(Arguments.pack(constructor, args));
    } catch (InvocationTargetException e) {
      throw rethrow(Objects.requireNonNull(e.getCause()));
    }
  }

  static <M extends AccessibleObject & Member> M open(M member) {
    if (!member.trySetAccessible()) {
      throw closed(member, null);
    }
    return member;
  }

  static MisuseException closed(Member member, @Nullable Throwable cause) {
    Class<?> owner = member.getDeclaringClass();
    return new MisuseException(
        owner.getName()
            + "."
            + member.getName()
            + " cannot be reached: the module "
            + owner.getModule().getName()
            + " is closed.\n"
            + "Use the class's public API, or keep this one JVM flag: --add-opens "
            + owner.getModule().getName()
            + "/"
            + owner.getPackageName()
            + "=ALL-UNNAMED",
        cause);
  }

  /** Throws anything, checked or not. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
