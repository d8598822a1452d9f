package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** An iterator, stream or the like. It has no elements until it is read, so they cross then. */
public final class SequenceShape extends Shape.Immutable {
  private final UnaryOperator<@Nullable Object> cross;

  public SequenceShape(UnaryOperator<@Nullable Object> cross) {
    this.cross = cross;
  }

  /** A scanner or tokenizer is also an iterator, but has a type of its own and gives only text. */
  public static boolean fits(Object value) {
    return (value instanceof Iterator<?>
            || value instanceof Enumeration<?>
            || value instanceof Spliterator<?>
            || value instanceof Stream<?>)
        && !(value instanceof PrimitiveIterator<?, ?>
            || value instanceof Spliterator.OfPrimitive<?, ?, ?>
            || value instanceof Crossed)
        && (!Modifier.isPublic(value.getClass().getModifiers())
            || !value.getClass().getModule().isExported(value.getClass().getPackageName()))
        && (Jdk.owns(value.getClass()) || value.getClass().getSuperclass() == Object.class);
  }

  /** Marks a wrapper, so that it is not wrapped again. */
  private interface Crossed {}

  @Override
  public @Nullable Object[] parts(Object object) {
    return new Object[0];
  }

  @Override
  public boolean converts(Object object, Direction direction) {
    return true;
  }

  @Override
  @SuppressWarnings("unchecked")
  public Object create(Object object, @Nullable Object[] twins, Direction direction) {
    if (object instanceof Stream<?> stream) {
      return stream.map(cross);
    }
    if (object instanceof Spliterator<?> spliterator) {
      return StreamSupport.stream(spliterator, false).map(cross).spliterator();
    }
    Class<?>[] types =
        Stream.<Class<?>>of(ListIterator.class, Iterator.class, Enumeration.class, Crossed.class)
            .filter(type -> type == Crossed.class || type.isInstance(object))
            .toArray(Class<?>[]::new);
    return Proxy.newProxyInstance(
        Crossed.class.getClassLoader(),
        types,
        (proxy, method, args) -> {
          if (method.isDefault() && !method.getName().equals("remove")) {
            return InvocationHandler.invokeDefault(proxy, method, args);
          }
          try {
            Object result = method.invoke(object, args);
            return method.getReturnType() == Object.class ? cross.apply(result) : result;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        });
  }
}
