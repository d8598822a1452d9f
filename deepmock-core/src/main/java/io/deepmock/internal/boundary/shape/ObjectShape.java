package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.member.Instances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object that is its fields. */
public class ObjectShape extends Shape {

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
      throws ReflectiveOperationException, IOException {
    return Instances.blank(Fields.twinOf(object.getClass(), direction));
  }

  @Override
  public final int slots(Object object) {
    return Fields.of(object.getClass()).list.size();
  }

  @Override
  public final void setSlot(Object object, int index, @Nullable Object value)
      throws ReflectiveOperationException {
    RawFields.set(Fields.of(object.getClass()).list.get(index), object, value);
  }

  /** The fields, and then these. */
  final @Nullable Object[] fieldsAnd(Object object, List<?> more) {
    List<@Nullable Object> parts =
        new ArrayList<>(Arrays.asList(Fields.of(object.getClass()).read(object)));
    parts.addAll(more);
    return parts.toArray();
  }
}
