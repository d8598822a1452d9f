package io.deepmock.internal.boundary.shape;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** An enum constant or a class, whose twin is the one of the same name. */
final class NamedShape extends Shape.Immutable {
  static final Shape INSTANCE = new NamedShape();

  @Override
  public @Nullable Object[] parts(Object object) {
    return new Object[0];
  }

  @Override
  public boolean converts(Object object, Direction direction) {
    return direction.converts(
        object instanceof Enum<?> constant ? constant.getDeclaringClass() : (Class<?>) object);
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException {
    if (!(object instanceof Enum<?> constant)) {
      return direction.counterpart((Class<?>) object);
    }
    Field field =
        direction.counterpart(constant.getDeclaringClass()).getDeclaredField(constant.name());
    field.setAccessible(true);
    Object twin = field.get(null);
    if (twin == null) {
      throw new CannotCross("the static initializer of its enum was skipped", "Do not skip it.");
    }
    return twin;
  }
}
