package io.deepmock.internal.boundary;

import io.deepmock.internal.member.Instances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object that is its fields. */
class ObjectShape extends Shape {

  @Override
  @Nullable Object[] parts(Object object) {
    return Fields.of(object.getClass()).read(object);
  }

  @Override
  String label(Object object, int index) {
    return Fields.label(object, index);
  }

  @Override
  Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException, IOException {
    return Instances.blank(Fields.twinOf(object.getClass(), direction));
  }

  @Override
  final int slots(Object object) {
    return Fields.of(object.getClass()).list.size();
  }

  @Override
  final void setSlot(Object object, int index, @Nullable Object value)
      throws ReflectiveOperationException {
    Fields.of(object.getClass()).list.get(index).set(object, value);
  }

  /** The fields, and then these. */
  final @Nullable Object[] fieldsAnd(Object object, List<?> more) {
    List<@Nullable Object> parts =
        new ArrayList<>(Arrays.asList(Fields.of(object.getClass()).read(object)));
    parts.addAll(more);
    return parts.toArray();
  }
}
