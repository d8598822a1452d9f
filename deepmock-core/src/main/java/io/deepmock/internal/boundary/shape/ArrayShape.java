package io.deepmock.internal.boundary.shape;

import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array. */
final class ArrayShape extends Shape {
  private static final @Nullable Object[] NONE = {};

  @Override
  public @Nullable Object[] parts(Object object) {
    return object instanceof Object[] array
        ? Arrays.copyOf(array, array.length, Object[].class)
        : NONE;
  }

  @Override
  public String label(Object object, int index) {
    return "[" + index + "]";
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction) {
    int length = Array.getLength(object);
    Object twin =
        Array.newInstance(direction.counterpart(object.getClass().getComponentType()), length);
    if (!(object instanceof Object[])) {
      System.arraycopy(object, 0, twin, 0, length);
    }
    return twin;
  }

  @Override
  public int slots(Object object) {
    return object instanceof Object[] array ? array.length : 0;
  }

  @Override
  public void setSlot(Object object, int index, @Nullable Object value) {
    Array.set(object, index, value);
  }

  @Override
  public boolean changesInPlace() {
    return true;
  }
}
