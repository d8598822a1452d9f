package org.powermock.reflect;

import io.deepmock.internal.integration.Redirection;
import io.deepmock.powermock.internal.reflect.Arguments;
import io.deepmock.powermock.internal.reflect.Calling;
import io.deepmock.powermock.internal.reflect.Executables;
import io.deepmock.powermock.internal.reflect.FieldAccess;
import io.deepmock.powermock.internal.reflect.FieldSearch;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.powermock.reflect.exceptions.FieldNotFoundException;
import org.powermock.reflect.matching.FieldMatchingStrategy;

/**
 * Reaches an object's private state and methods. Where a method takes an object, a class stands for
 * its static members. It works with or without the runner.
 */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public class Whitebox {
  /** The field of this name, in the class or above it. */
  public static Field getField(Class<?> type, String name) {
    return FieldSearch.named(type, name);
  }

  /** The fields of these names, in the class or above it. */
  public static Field[] getFields(Class<?> type, String... names) {
    Field[] fields =
        FieldSearch.all(type).stream()
            .filter(field -> List.of(names).contains(field.getName()))
            .toArray(Field[]::new);
    if (fields.length == 0) {
      throw new FieldNotFoundException(
          type.getName() + " has no field with one of the names " + List.of(names) + ".");
    }
    return fields;
  }

  /** The method of this name and these parameters. */
  public static Method getMethod(Class<?> type, String name, Class<?>... parameterTypes) {
    return Executables.method(type, name, parameterTypes);
  }

  /** The one method with these parameters. */
  public static Method getMethod(Class<?> type, Class<?>... parameterTypes) {
    return Executables.method(type, null, parameterTypes);
  }

  /** Every method with one of these names. */
  public static Method[] getMethods(Class<?> type, String... names) {
    return Executables.methodsNamed(type, List.of(names)).toArray(Method[]::new);
  }

  /**
   * An instance on which no constructor has run. For an interface, one whose methods give zero or
   * null.
   */
  public static <T> T newInstance(Class<T> type) {
    if (type.isArray()) {
      return (T) Array.newInstance(type.getComponentType(), 0);
    }
    if (type.isInterface()) {
      return (T)
          Proxy.newProxyInstance(
              type.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, args) ->
                  method.getReturnType() == void.class
                      ? null
                      : Array.get(Array.newInstance(method.getReturnType(), 1), 0));
    }
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new IllegalArgumentException(
          type.getName()
              + " is abstract, so it has no instances of its own. Mock it, or name a subclass.");
    }
    return (T) Redirection.blank(type);
  }

  /** The constructor with these parameters. */
  public static <T> Constructor<T> getConstructor(Class<?> type, Class<?>... parameterTypes) {
    return Executables.constructor(type, parameterTypes);
  }

  /** Writes the field of this name. */
  public static void setInternalState(Object object, String name, Object value) {
    FieldAccess.write(FieldSearch.named(object, name), object, value);
  }

  /** Writes an array to the field of this name. */
  public static void setInternalState(Object object, String name, Object[] value) {
    setInternalState(object, name, (Object) value);
  }

  /** Writes each value to the one field that can hold it. */
  public static void setInternalState(Object object, Object value, Object... more) {
    for (Object one : Arguments.join(value, more == null ? new Object[0] : more)) {
      FieldAccess.write(FieldSearch.holding(object, one, null), object, one);
    }
  }

  /** Writes the value to the one field of the class {@code where} that can hold it. */
  public static void setInternalState(Object object, Object value, Class<?> where) {
    FieldAccess.write(FieldSearch.holding(object, value, where), object, value);
  }

  /** Writes the field of this name that the class {@code where} declares. */
  public static void setInternalState(Object object, String name, Object value, Class<?> where) {
    FieldAccess.write(FieldSearch.declared(where, name), object, value);
  }

  /** Writes the one field of this type. */
  public static void setInternalState(Object object, Class<?> fieldType, Object value) {
    FieldAccess.write(FieldSearch.ofType(object, fieldType), object, value);
  }

  /** Writes the first field of this type that the class {@code where} declares. */
  public static void setInternalState(
      Object object, Class<?> fieldType, Object value, Class<?> where) {
    FieldAccess.write(FieldSearch.declared(where, fieldType), object, value);
  }

  /** Reads the field of this name. */
  public static <T> T getInternalState(Object object, String name) {
    return (T) FieldAccess.read(FieldSearch.named(object, name), object);
  }

  /** Reads the field of this name that the class {@code where} declares. */
  public static <T> T getInternalState(Object object, String name, Class<?> where) {
    return (T) FieldAccess.read(FieldSearch.declared(where, name), object);
  }

  /** The same, with the type of the result given. */
  public static <T> T getInternalState(Object object, String name, Class<?> where, Class<T> type) {
    return getInternalState(object, name, where);
  }

  /** Reads the one field of this type. */
  public static <T> T getInternalState(Object object, Class<T> fieldType) {
    return (T) FieldAccess.read(FieldSearch.ofType(object, fieldType), object);
  }

  /** Reads the first field of this type that the class {@code where} declares. */
  public static <T> T getInternalState(Object object, Class<T> fieldType, Class<?> where) {
    return (T) FieldAccess.read(FieldSearch.declared(where, fieldType), object);
  }

  private static <T> T call(Object object, Class<?> declaring, String name, Object[] arguments)
      throws Exception {
    Executables.typeOf(object);
    Object[] args = Arguments.orOneNull(arguments);
    return (T) Calling.invoke(Executables.methodFor(object, declaring, name, args), object, args);
  }

  /** Calls the one method that takes these arguments. */
  public static <T> T invokeMethod(Object object, Object... arguments) throws Exception {
    return call(object, null, null, arguments);
  }

  /** Calls the one static method that takes these arguments. */
  public static <T> T invokeMethod(Class<?> type, Object... arguments) throws Exception {
    return call(type, null, null, arguments);
  }

  /** Calls the method of this name that takes these arguments. */
  public static <T> T invokeMethod(Object object, String name, Object... arguments)
      throws Exception {
    return call(object, null, name, arguments);
  }

  /** Calls the static method of this name that takes these arguments. */
  public static <T> T invokeMethod(Class<?> type, String name, Object... arguments)
      throws Exception {
    return call(type, null, name, arguments);
  }

  /** Calls the method of this name and these parameters. */
  public static <T> T invokeMethod(
      Object object, String name, Class<?>[] parameterTypes, Object... arguments) throws Exception {
    return invokeMethod(object, Executables.typeOf(object), name, parameterTypes, arguments);
  }

  /** Calls the method of this name and these parameters, as the class {@code where} has it. */
  public static <T> T invokeMethod(
      Object object, String name, Class<?> where, Class<?>[] parameterTypes, Object... arguments)
      throws Exception {
    return invokeMethod(object, where, name, parameterTypes, arguments);
  }

  /**
   * Calls the method of this name that takes these arguments, as the class {@code where} has it.
   */
  public static <T> T invokeMethod(Object object, Class<?> where, String name, Object... arguments)
      throws Exception {
    return call(object, where, name, arguments);
  }

  /** Calls the method of this name and these parameters, as the class {@code where} has it. */
  public static <T> T invokeMethod(
      Object object, Class<?> where, String name, Class<?>[] parameterTypes, Object... arguments)
      throws Exception {
    return (T)
        Calling.invoke(
            Executables.method(where, name, parameterTypes),
            object,
            Arguments.orOneNull(arguments));
  }

  /** Calls the constructor with these parameters. */
  public static <T> T invokeConstructor(
      Class<T> type, Class<?>[] parameterTypes, Object[] arguments) throws Exception {
    return Calling.construct(
        Executables.<T>constructor(type, parameterTypes),
        arguments == null ? new Object[0] : arguments);
  }

  /** Calls the constructor that takes these arguments. */
  public static <T> T invokeConstructor(Class<T> type, Object... arguments) throws Exception {
    Object[] args = Arguments.orOneNull(arguments);
    return Calling.construct(Executables.constructorFor(type, args), args);
  }

  /** The first constructor that the class's superclass declares. */
  public static Constructor<?> getFirstParentConstructor(Class<?> type) {
    return Executables.constructorsOf(Executables.withoutProxy(type).getSuperclass()).get(0);
  }

  /** The object's class; for a class, itself. */
  public static Class<?> getType(Object object) {
    return object == null ? null : Executables.typeOf(object);
  }

  /** The same, but for a mock or proxy the type that it stands for. */
  public static Class<?> getUnproxyType(Object object) {
    return object == null ? null : Executables.withoutProxy(Executables.typeOf(object));
  }

  /** The object's fields that have one of these annotations. */
  @SafeVarargs
  public static Set<Field> getFieldsAnnotatedWith(
      Object object, Class<? extends Annotation> annotation, Class<? extends Annotation>... more) {
    Set<Field> fields = fieldsWhere(object, field -> field.isAnnotationPresent(annotation));
    fields.addAll(getFieldsAnnotatedWith(object, more));
    return fields;
  }

  /** The object's fields that have one of these annotations. */
  public static Set<Field> getFieldsAnnotatedWith(
      Object object, Class<? extends Annotation>[] annotations) {
    return fieldsWhere(
        object, field -> Stream.of(annotations).anyMatch(field::isAnnotationPresent));
  }

  /** The object's instance fields, inherited ones too. */
  public static Set<Field> getAllInstanceFields(Object object) {
    return FieldSearch.all(Executables.typeOf(object)).stream()
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The static fields that the class declares. */
  public static Set<Field> getAllStaticFields(Class<?> type) {
    return fieldsWhere(type, field -> field.getDeclaringClass() == type);
  }

  /** The object's fields of this type or a subtype. */
  public static Set<Field> getFieldsOfType(Object object, Class<?> type) {
    return fieldsWhere(object, field -> type.isAssignableFrom(field.getType()));
  }

  private static Set<Field> fieldsWhere(Object object, Predicate<Field> test) {
    return FieldSearch.of(object).stream()
        .filter(test)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The member class of this name. */
  public static Class<Object> getInnerClassType(Class<?> outer, String name)
      throws ClassNotFoundException {
    return (Class<Object>)
        Class.forName(outer.getName() + "$" + name, true, outer.getClassLoader());
  }

  /** The local class of this name; {@code occurrence} counts those that share it, from one. */
  public static Class<Object> getLocalClassType(Class<?> outer, int occurrence, String name)
      throws ClassNotFoundException {
    return getInnerClassType(outer, occurrence + name);
  }

  /** The anonymous class of this number, counted from one. */
  public static Class<Object> getAnonymousInnerClassType(Class<?> outer, int occurrence)
      throws ClassNotFoundException {
    return getLocalClassType(outer, occurrence, "");
  }

  /**
   * Writes the values of each context's instance fields to the object's fields that can hold them.
   */
  public static void setInternalStateFromContext(Object object, Object context, Object... more) {
    for (Object one : Arguments.join(context, more == null ? new Object[0] : more)) {
      setInternalStateFromContext(object, one, FieldMatchingStrategy.MATCHING);
    }
  }

  /** The same, from each context's static fields. */
  public static void setInternalStateFromContext(
      Object object, Class<?> context, Class<?>... more) {
    setInternalStateFromContext(object, (Object) context, (Object[]) more);
  }

  /** The same, with a choice of what becomes of a value that no field can hold. */
  public static void setInternalStateFromContext(
      Object object, Object context, FieldMatchingStrategy strategy) {
    for (Field source :
        context instanceof Class<?> type
            ? getAllStaticFields(type)
            : getAllInstanceFields(context)) {

      Object value = FieldAccess.read(source, context);
      try {
        FieldAccess.write(
            FieldSearch.ofType(
                context instanceof Class<?> ? Executables.typeOf(object) : object,
                source.getType()),
            object,
            value);
      } catch (FieldNotFoundException e) {
        if (strategy == FieldMatchingStrategy.STRICT) {
          throw e;
        }
      }
    }
  }

  /** The same, from the context's static fields. */
  public static void setInternalStateFromContext(
      Object object, Class<?> context, FieldMatchingStrategy strategy) {
    setInternalStateFromContext(object, (Object) context, strategy);
  }
}
