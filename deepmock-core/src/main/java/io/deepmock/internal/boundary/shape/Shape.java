package io.deepmock.internal.boundary.shape;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to take one kind of object apart, and make its twin. An object's parts are its slots, which
 * change one by one, and then its content, which changes as a whole.
 */
public abstract class Shape {
  /** Stands for a part that is not copied. */
  public static final Object SKIP = new Object();

  public abstract @Nullable Object[] parts(Object object);

  /** A part's step in a path, such as {@code .client} or {@code [2]}. */
  public String label(Object object, int index) {
    return "";
  }

  /** Whether the object needs a twin even if none of its parts does. */
  public boolean converts(Object object, Direction direction) {
    return direction.converts(object.getClass());
  }

  /** Whether {@link #create} needs this part's twin. */
  public boolean createsWith(Object object, int index) {
    return false;
  }

  /** Makes the twin, from those parts that it {@linkplain #createsWith needs}. */
  public abstract Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException, IOException;

  public int slots(Object object) {
    return 0;
  }

  public void setSlot(Object object, int index, @Nullable Object value)
      throws ReflectiveOperationException {}

  public void setContent(Object object, List<@Nullable Object> content)
      throws ReflectiveOperationException {}

  /** Whether setting the content calls the parts' own {@code hashCode} or {@code compareTo}. */
  public boolean inspectsContent(Object object) {
    return false;
  }

  /** Whether an object that crossed as it is can have the other side's objects put into it. */
  public boolean changesInPlace() {
    return false;
  }

  /** Whether the object always crosses as it is, and only its parts are swapped. */
  public boolean isNeverCopied() {
    return false;
  }

  /** The shape of an object that is made from all its parts, and never changes. */
  public abstract static class Immutable extends Shape {
    @Override
    public final boolean createsWith(Object object, int index) {
      return true;
    }
  }
}
