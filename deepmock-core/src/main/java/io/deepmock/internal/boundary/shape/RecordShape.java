package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.member.Primitives;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record, whose fields only its canonical constructor can set. */
public final class RecordShape extends Shape.Immutable {
  static final Shape INSTANCE = new RecordShape();

  @Override
  public @Nullable Object[] parts(Object object) {
    return Fields.of(object.getClass()).read(object);
  }

  @Override
  public String label(Object object, int index) {
    return Fields.label(object, index);
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException {
    Class<?> type = Fields.twinOf(object.getClass(), direction);
    List<String> names = Fields.of(type).list.stream().map(Field::getName).toList();
    RecordComponent[] components = type.getRecordComponents();
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    Object twin =
        canonical.newInstance(
            Arrays.stream(components)
                .map(component -> twins[names.indexOf(component.getName())])
                .toArray());
    @Nullable Object[] made = parts(twin);
    for (int i = 0; i < made.length; i++) {
      if (Primitives.isPlain(twins[i]) && !Objects.equals(made[i], twins[i])) {
        throw new CannotCross(
            "the constructor of the record "
                + type.getName()
                + " changes "
                + names.get(i)
                + " each time it runs, so a copy would differ",
            CannotCross.KEEP_ON_ONE_SIDE);
      }
    }
    return twin;
  }
}
