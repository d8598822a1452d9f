package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class's instance fields, inherited ones too, in an order that its twin shares. */
public final class Fields {
  private static final ClassValue<Fields> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected Fields computeValue(Class<?> type) {
          return new Fields(type);
        }
      };

  public final List<Field> list = new ArrayList<>();

  /** The nearest superclass with state that reflection may not touch, or null. */
  final @Nullable Class<?> closed;

  private Fields(Class<?> type) {
    Class<?> firstClosed = null;
    for (Class<?> owner = type;
        owner != null && firstClosed == null;
        owner = owner.getSuperclass()) {
      List<Field> own = new ArrayList<>();
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          own.add(field);
        }
      }
      if (owner.getModule().isOpen(owner.getPackageName(), Fields.class.getModule())
          && !Jdk.owns(owner)) {
        own.sort(Comparator.comparing(Field::getName));
        own.forEach(field -> field.setAccessible(true));
        list.addAll(own);
      } else if (!own.isEmpty() && owner != AbstractList.class && owner != AbstractMap.class) {
        // Those two hold only a change count and cached views.
        firstClosed = owner;
      }
    }
    closed = firstClosed;
  }

  public static Fields of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  static String label(Object object, int index) {
    return "." + of(object.getClass()).list.get(index).getName();
  }

  @Nullable Object[] read(Object object) {
    @Nullable Object[] values = new Object[list.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = list.get(i).get(object);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError(object.getClass().getName(), e);
    }
    return values;
  }

  /** The other side's class, which a replacement may have given other fields. */
  static Class<?> twinOf(Class<?> type, Direction direction) {
    Class<?> twin = direction.counterpart(type);
    List<Field> own = of(type).list;
    List<Field> other = of(twin).list;
    boolean alike = own.size() == other.size();
    for (int i = 0; alike && i < own.size(); i++) {
      alike = own.get(i).getName().equals(other.get(i).getName());
    }
    if (!alike) {
      throw new CannotCross(
          type.getName() + " is replaced by a class with other fields",
          "Create it on the side where it is used.");
    }
    return twin;
  }
}
