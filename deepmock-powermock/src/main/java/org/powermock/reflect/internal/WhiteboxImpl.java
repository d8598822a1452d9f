package org.powermock.reflect.internal;

import io.deepmock.powermock.internal.reflect.Arguments;
import io.deepmock.powermock.internal.reflect.Calling;
import io.deepmock.powermock.internal.reflect.Executables;
import io.deepmock.powermock.internal.reflect.FieldAccess;
import io.deepmock.powermock.internal.reflect.FieldSearch;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.powermock.api.support.membermodification.MemberMatcher;
import org.powermock.reflect.Whitebox;
import org.powermock.reflect.exceptions.MethodNotFoundException;

/**
 * {@link Whitebox} under the name that some tests import, with the few methods that only it has.
 */
public class WhiteboxImpl extends Whitebox {
  /** The methods of the class and of those above it. */
  public static Method[] getAllMethods(Class<?> type) {
    return Executables.methodsOf(type).toArray(Method[]::new);
  }

  /** The same, without those of these names. */
  public static <T> Method[] getAllMethodExcept(Class<T> type, String... names) {
    return Stream.of(getAllMethods(type))
        .filter(method -> !List.of(names).contains(method.getName()))
        .toArray(Method[]::new);
  }

  /** The fields of the class and of those above it. */
  public static Field[] getAllFields(Class<?> type) {
    return FieldSearch.all(type).toArray(Field[]::new);
  }

  /** The constructors that the class declares. */
  public static Constructor<?>[] getAllConstructors(Class<?> type) {
    return Executables.constructorsOf(type).toArray(Constructor<?>[]::new);
  }

  /**
   * The method of this name, which needs its parameters only if it has overloads. Null if there is
   * none.
   */
  public static <T> Method findMethod(Class<T> type, String name, Class<?>... parameterTypes) {
    try {
      return findMethodOrThrowException(type, name, parameterTypes);
    } catch (MethodNotFoundException none) {
      return null;
    }
  }

  /** The same, but it throws if there is none. */
  public static Method findMethodOrThrowException(
      Class<?> type, String name, Class<?>... parameterTypes) {
    return MemberMatcher.method(type, name, parameterTypes);
  }

  /** The method that a call with these arguments would take. */
  public static Method findMethodOrThrowException(
      Object object, Class<?> where, String name, Object[] arguments) {
    return Executables.methodFor(object, where, name, Arguments.orOneNull(arguments));
  }

  /** Calls the method, whatever its access. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T performMethodInvocation(Object object, Method method, Object... arguments)
      throws Exception {
    return (T) Calling.invoke(method, object, Arguments.orOneNull(arguments));
  }

  /** For the class of a mock or proxy, the type that it stands for. */
  public static <T> Class<?> getOriginalUnmockedType(Class<T> type) {
    return Executables.withoutProxy(type);
  }

  /** Whether this is a {@code Class}. */
  public static boolean isClass(Object object) {
    return object instanceof Class<?>;
  }

  /** Whether each of these is static. */
  public static boolean areAllMethodsStatic(Method... methods) {
    return Stream.of(methods).allMatch(method -> Modifier.isStatic(method.getModifiers()));
  }

  /** Copies each instance field. */
  public static <T> void copyToMock(T from, T to) {
    getAllInstanceFields(from)
        .forEach(field -> FieldAccess.write(field, to, FieldAccess.read(field, from)));
  }
}
