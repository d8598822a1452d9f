package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Instances;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An isolated class that extends a JDK collection or map: its fields, then what it holds. */
final class CollectionSubclassShape extends ObjectShape {
  static final Shape INSTANCE = new CollectionSubclassShape();

  static boolean fits(Object value, Class<?> closed) {
    return Jdk.owns(closed)
        && (Collection.class.isAssignableFrom(closed) || Map.class.isAssignableFrom(closed))
        && Contents.comparator(value) == null
        && Arrays.stream(closed.getConstructors()).anyMatch(one -> one.getParameterCount() == 0);
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    return fieldsAnd(object, Contents.of(object));
  }

  @Override
  public String label(Object object, int index) {
    return index < slots(object)
        ? super.label(object, index)
        : Contents.label(object, index - slots(object));
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException {
    Class<?> type = Fields.twinOf(object.getClass(), direction);
    return Instances.through(type, Objects.requireNonNull(Fields.of(type).closed).getConstructor());
  }

  /** The class's own {@code add} or {@code put} may keep count in its fields. */
  @Override
  public void setContent(Object object, List<@Nullable Object> content)
      throws ReflectiveOperationException {
    @Nullable Object[] fields = Fields.of(object.getClass()).read(object);
    Contents.set(object, content);
    for (int i = 0; i < fields.length; i++) {
      setSlot(object, i, fields[i]);
    }
  }

  @Override
  public boolean inspectsContent(Object object) {
    return true;
  }
}
