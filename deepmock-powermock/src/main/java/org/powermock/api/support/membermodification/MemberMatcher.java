package org.powermock.api.support.membermodification;

import io.deepmock.powermock.internal.reflect.Executables;
import io.deepmock.powermock.internal.reflect.FieldSearch;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.powermock.reflect.Whitebox;
import org.powermock.reflect.exceptions.TooManyConstructorsFoundException;

/** Finds the members to give to {@link MemberModifier} and {@code PowerMockito}. */
public class MemberMatcher {
  @SafeVarargs
  private static <T> Stream<T> all(T first, T... others) {
    return Stream.concat(Stream.of(first), others == null ? Stream.empty() : Stream.of(others));
  }

  /** The methods that these classes declare. */
  public static Method[] methodsDeclaredIn(Class<?> type, Class<?>... others) {
    return MemberMatcher.<Class<?>>all(type, others)
        .flatMap(
            one ->
                Executables.methodsOf(one).stream()
                    .filter(method -> method.getDeclaringClass() == one))
        .toArray(Method[]::new);
  }

  /** The method of this name. The types are needed only to choose between overloads. */
  public static Method method(Class<?> type, String name, Class<?>... parameterTypes) {
    return Executables.method(type, name, parameterTypes);
  }

  /** The one method with these parameters. */
  public static Method method(Class<?> type, Class<?>... parameterTypes) {
    return Executables.method(type, null, parameterTypes);
  }

  /** Every method with one of these names. */
  public static Method[] methods(Class<?> type, String name, String... others) {
    return methods(type, all(name, others).toArray(String[]::new));
  }

  /** These methods, as an array. */
  public static Method[] methods(Method method, Method... others) {
    return all(method, others).toArray(Method[]::new);
  }

  /** Every method with one of these names. */
  public static Method[] methods(Class<?> type, String[] names) {
    return Whitebox.getMethods(type, names);
  }

  /** The field of this name. */
  public static Field field(Class<?> type, String name) {
    return Whitebox.getField(type, name);
  }

  /** The fields of these names. */
  public static Field[] fields(Class<?> type, String name, String... others) {
    return fields(type, all(name, others).toArray(String[]::new));
  }

  /** The class's fields, inherited ones too. */
  public static Field[] fields(Class<?> type) {
    return FieldSearch.all(type).toArray(Field[]::new);
  }

  /** These fields, as an array. */
  public static Field[] fields(Field field, Field... others) {
    return all(field, others).toArray(Field[]::new);
  }

  /** The fields of these names. */
  public static Field[] fields(Class<?> type, String[] names) {
    return Whitebox.getFields(type, names);
  }

  /** The constructor with these parameters. */
  public static <T> Constructor<T> constructor(Class<T> type, Class<?>... parameterTypes) {
    return Executables.constructor(type, parameterTypes);
  }

  /** The class's one constructor. */
  public static <T> Constructor<T> constructor(Class<T> type) {
    List<Constructor<T>> all = Executables.constructorsOf(type);
    if (all.size() > 1) {
      throw new TooManyConstructorsFoundException(
          type.getName()
              + " has several constructors, so give the parameter types of one, or use defaultConstructorIn: "
              + all);
    }
    return all.isEmpty() ? defaultConstructorIn(type) : all.get(0);
  }

  /** The constructor with no parameters. */
  public static <T> Constructor<T> defaultConstructorIn(Class<T> type) {
    return Executables.constructor(type, null);
  }

  /** The constructors of these classes. */
  public static Constructor<?>[] constructorsDeclaredIn(Class<?> type, Class<?>... others) {
    return MemberMatcher.<Class<?>>all(type, others)
        .flatMap(one -> Executables.constructorsOf(one).stream())
        .toArray(Constructor<?>[]::new);
  }

  /** These constructors, as an array. */
  public static Constructor<?>[] constructors(
      Constructor<?> constructor, Constructor<?>... others) {
    return MemberMatcher.<Constructor<?>>all(constructor, others).toArray(Constructor<?>[]::new);
  }

  /** The methods and constructors that these classes declare. */
  public static AccessibleObject[] everythingDeclaredIn(Class<?> type, Class<?>... others) {
    return Stream.<AccessibleObject>concat(
            Stream.of(methodsDeclaredIn(type, others)),
            Stream.of(constructorsDeclaredIn(type, others)))
        .toArray(AccessibleObject[]::new);
  }
}
