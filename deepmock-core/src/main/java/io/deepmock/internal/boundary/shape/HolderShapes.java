package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shapes of the JDK's classes that hold one or two values, and of opentest4j's. */
final class HolderShapes {
  private HolderShapes() {}

  static @Nullable Shape of(Object value) {
    if (value instanceof AtomicReference<?>
        || value instanceof AtomicReferenceArray<?>
        || value instanceof CompletableFuture<?>) {
      return Jdk.owns(value.getClass()) ? new Mutable() : null;
    }
    if (value instanceof Optional<?>
        || value.getClass() == WeakReference.class
        || value.getClass() == SoftReference.class
        || (value instanceof Map.Entry<?, ?> && Jdk.owns(value.getClass()))) {
      return new Fixed();
    }
    return value.getClass().getName().equals("org.opentest4j.ValueWrapper")
        ? new ComparedValue()
        : null;
  }

  /** Nothing can put a twin into a future that is not a {@code CompletableFuture}. */
  static void refuseIfItHoldsATwin(Future<?> future, Direction direction) {
    try {
      Object result = future.isDone() && !future.isCancelled() ? future.get() : null;
      if (result != null && direction.converts(result.getClass())) {
        throw new CannotCross(
            "it is a Future that holds a "
                + result.getClass().getName()
                + ", and its result cannot be replaced",
            "Pass the result itself, or a CompletableFuture.");
      }
    } catch (ExecutionException failed) {
      // It holds no result.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Mutable extends Shape {
    @Override
    public @Nullable Object[] parts(Object object) {
      if (object instanceof AtomicReferenceArray<?> array) {
        return IntStream.range(0, array.length()).mapToObj(array::get).toArray();
      }
      if (object instanceof CompletableFuture<?> future) {
        return new Object[] {
          future.isDone() && !future.isCompletedExceptionally() ? future.getNow(null) : SKIP
        };
      }
      return new Object[] {((AtomicReference<?>) object).get()};
    }

    @Override
    public String label(Object object, int index) {
      return object instanceof AtomicReferenceArray<?> ? "[" + index + "]" : ".get()";
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public Object create(Object object, @Nullable Object[] twins, Direction direction) {
      if (object instanceof CompletableFuture<?>) {
        return new CompletableFuture<>();
      }
      return object instanceof AtomicReferenceArray<?> array
          ? new AtomicReferenceArray<>(array.length())
          : new AtomicReference<>();
    }

    @Override
    public int slots(Object object) {
      return object instanceof AtomicReferenceArray<?> array ? array.length() : 1;
    }

    @Override
    @SuppressWarnings("unchecked")
    public void setSlot(Object object, int index, @Nullable Object value) {
      if (object instanceof AtomicReferenceArray<?>) {
        ((AtomicReferenceArray<@Nullable Object>) object).set(index, value);
      } else if (object instanceof CompletableFuture<?>) {
        ((CompletableFuture<@Nullable Object>) object).obtrudeValue(value);
      } else {
        ((AtomicReference<@Nullable Object>) object).set(value);
      }
    }

    @Override
    public boolean changesInPlace() {
      return true;
    }
  }

  private static final class Fixed extends Shape.Immutable {
    @Override
    public @Nullable Object[] parts(Object object) {
      return object instanceof Map.Entry<?, ?> entry
          ? new Object[] {entry.getKey(), entry.getValue()}
          : new Object[] {
            object instanceof Reference<?> reference
                ? reference.get()
                : ((Optional<?>) object).orElse(null)
          };
    }

    @Override
    public String label(Object object, int index) {
      return !(object instanceof Map.Entry<?, ?>)
          ? ".get()"
          : index == 0 ? ".getKey()" : ".getValue()";
    }

    @Override
    public Object create(Object object, @Nullable Object[] twins, Direction direction) {
      if (object instanceof Reference<?>) {
        return object instanceof SoftReference<?>
            ? new SoftReference<>(twins[0])
            : new WeakReference<>(twins[0]);
      }
      if (object instanceof Optional<?>) {
        return Optional.ofNullable(twins[0]);
      }
      return object instanceof AbstractMap.SimpleEntry<?, ?>
          ? new AbstractMap.SimpleEntry<>(twins[0], twins[1])
          : new AbstractMap.SimpleImmutableEntry<>(twins[0], twins[1]);
    }
  }

  /** The expected or actual value of a failed assertion. If it cannot cross, its text does. */
  private static final class ComparedValue extends Shape.Immutable {
    @Override
    public @Nullable Object[] parts(Object object) {
      return new Object[] {ask(object, "getEphemeralValue")};
    }

    @Override
    public Object create(Object object, @Nullable Object[] twins, Direction direction)
        throws ReflectiveOperationException {
      Object text = ask(object, "getStringRepresentation");
      return object
          .getClass()
          .getMethod("create", Object.class, String.class)
          .invoke(null, twins[0] == null ? text : twins[0], text);
    }

    private static @Nullable Object ask(Object wrapper, String getter) {
      try {
        return wrapper.getClass().getMethod(getter).invoke(wrapper);
      } catch (ReflectiveOperationException e) {
        throw new CannotCross(
            "this version of opentest4j has no " + getter, "Use opentest4j 1.2 or later.");
      }
    }
  }
}
