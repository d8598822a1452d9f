package io.deepmock.powermock.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.powermock.reflect.exceptions.FieldNotFoundException;
import org.powermock.reflect.exceptions.TooManyFieldsFoundException;

/** Finds fields. Of a class it finds the static ones, and of an object the others. */
public final class FieldSearch {
  private FieldSearch() {}

  /** Static or not, the nearest class's first. */
  public static List<Field> all(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Stream.of(owner.getDeclaredFields())
          .filter(field -> !field.getName().startsWith("$jacoco"))
          .forEach(fields::add);
    }
    fields.forEach(Field::trySetAccessible);
    return fields;
  }

  public static List<Field> of(Object subject) {
    return of(subject, Executables.typeOf(subject));
  }

  private static List<Field> of(Object subject, Class<?> type) {
    return all(type).stream()
        .filter(field -> Modifier.isStatic(field.getModifiers()) == subject instanceof Class<?>)
        .toList();
  }

  /** Static or not; also one that an interface declares. */
  public static Field named(Class<?> type, String name) {
    return Stream.concat(all(type).stream(), Stream.of(type.getFields()))
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new FieldNotFoundException(type.getName() + " has no field named " + name + "."));
  }

  public static Field named(Object subject, String name) {
    return find(subject, null, "named " + name, field -> field.getName().equals(name));
  }

  public static Field declared(Class<?> owner, String name) {
    try {
      return owner.getDeclaredField(name);
    } catch (NoSuchFieldException e) {
      throw new FieldNotFoundException(owner.getName() + " declares no field named " + name + ".");
    }
  }

  public static Field declared(Class<?> owner, Class<?> type) {
    return Stream.of(owner.getDeclaredFields())
        .filter(field -> field.getType() == type)
        .findFirst()
        .orElseThrow(
            () ->
                new FieldNotFoundException(
                    owner.getName() + " declares no field of type " + type.getName() + "."));
  }

  /** The field whose type is this one, or else a subtype. */
  public static Field ofType(Object subject, Class<?> type) {
    boolean exact = of(subject).stream().anyMatch(field -> field.getType() == type);
    return find(
        subject,
        null,
        "of type " + type.getName(),
        field -> exact ? field.getType() == type : type.isAssignableFrom(field.getType()));
  }

  /** The field that can hold this value. */
  public static Field holding(Object subject, @Nullable Object value, @Nullable Class<?> where) {
    if (value == null) {
      throw new IllegalArgumentException(
          "A field cannot be found by the type of null. Give its name or type.");
    }
    return find(
        subject,
        where,
        "that can hold a " + value.getClass().getName(),
        field -> Arguments.boxed(field.getType()).isInstance(value));
  }

  private static Field find(
      Object subject, @Nullable Class<?> where, String what, Predicate<Field> test) {
    List<Field> found =
        of(subject, where == null ? Executables.typeOf(subject) : where).stream()
            .filter(
                field -> (where == null || field.getDeclaringClass() == where) && test.test(field))
            .toList();
    String owner = (where == null ? Executables.typeOf(subject) : where).getName();
    if (found.isEmpty()) {
      throw new FieldNotFoundException(
          owner
              + " has no "
              + (subject instanceof Class<?> ? "static" : "instance")
              + " field "
              + what
              + ".");
    }
    if (found.size() > 1 && found.get(1).getDeclaringClass() == found.get(0).getDeclaringClass()) {
      throw new TooManyFieldsFoundException(
          owner
              + " has several fields "
              + what
              + ", so name one: "
              + found.stream().map(Field::getName).collect(Collectors.joining(", "))
              + ".");
    }
    return found.get(0);
  }
}
