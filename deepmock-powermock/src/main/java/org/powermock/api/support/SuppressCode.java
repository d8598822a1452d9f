package org.powermock.api.support;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.powermock.api.support.membermodification.MemberMatcher;
import org.powermock.api.support.membermodification.MemberModifier;
import org.powermock.reflect.Whitebox;

/** Suppresses members of prepared classes. */
public class SuppressCode {
  private static void suppress(Stream<? extends AccessibleObject> members) {
    MemberModifier.suppress(members.toArray(AccessibleObject[]::new));
  }

  /** Suppresses these constructors. */
  public static void suppressConstructor(Constructor<?>... constructors) {
    suppress(Stream.of(constructors));
  }

  /** Suppresses the constructor with these parameters. */
  public static void suppressSpecificConstructor(Class<?> type, Class<?>... parameterTypes) {
    suppressConstructor(Whitebox.getConstructor(type, parameterTypes));
  }

  /** Suppresses every constructor of these classes, and so of those above them. */
  public static void suppressConstructor(Class<?>... types) {
    Stream.of(types).forEach(type -> suppressConstructor(type, false));
  }

  /** Suppresses the class's constructors; the private ones only if they are not to be kept. */
  public static void suppressConstructor(Class<?> type, boolean keepPrivate) {
    suppressConstructor(keepPrivate ? type.getConstructors() : type.getDeclaredConstructors());
  }

  /** Suppresses these fields. */
  public static void suppressField(Field... fields) {
    suppress(Stream.of(fields));
  }

  /** Suppresses every field that these classes declare. */
  public static void suppressField(Class<?>[] types) {
    Stream.of(types).forEach(type -> suppressField(type.getDeclaredFields()));
  }

  /** Suppresses the fields of these names; with none, all that the class declares. */
  public static void suppressField(Class<?> type, String... names) {
    suppressField(
        names == null || names.length == 0
            ? type.getDeclaredFields()
            : Whitebox.getFields(type, names));
  }

  /** Suppresses these methods. */
  public static void suppressMethod(Method... methods) {
    suppress(Stream.of(methods));
  }

  /** Suppresses every method that these classes declare. */
  public static void suppressMethod(Class<?> type, Class<?>... others) {
    suppressMethod(type, false);
    suppressMethod(others);
  }

  /** Suppresses every method that these classes declare. */
  public static void suppressMethod(Class<?>[] types) {
    Stream.of(types).forEach(type -> suppressMethod(type, false));
  }

  /** Suppresses the methods of these names. */
  public static void suppressMethod(Class<?> type, String name, String... others) {
    suppressMethod(MemberMatcher.methods(type, name, others));
  }

  /** Suppresses the methods of these names. */
  public static void suppressMethod(Class<?> type, String[] names) {
    suppressMethod(Whitebox.getMethods(type, names));
  }

  /** Suppresses the class's methods; the private ones only if they are not to be kept. */
  public static void suppressMethod(Class<?> type, boolean keepPrivate) {
    suppress(
        Stream.of(type.getDeclaredMethods())
            .filter(
                method ->
                    !method.isSynthetic()
                        && !(keepPrivate && Modifier.isPrivate(method.getModifiers()))));
  }

  /** Suppresses the method of this name and these parameters. */
  public static void suppressMethod(Class<?> type, String name, Class<?>[] parameterTypes) {
    suppressMethod(MemberMatcher.method(type, name, parameterTypes));
  }
}
