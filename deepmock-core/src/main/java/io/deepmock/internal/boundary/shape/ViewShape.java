package io.deepmock.internal.boundary.shape;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An unmodifiable view. Its one part is the container behind it, so that it stays a view of that.
 */
final class ViewShape extends Shape.Immutable {
  static final Shape INSTANCE = new ViewShape();

  static boolean fits(Object container) {
    return container.getClass().getName().startsWith("java.util.Collections$Unmodifiable")
        && SerialPeek.behind(container) != null;
  }

  static Object unmodifiable(Object container) {
    if (container instanceof NavigableMap<?, ?> map) {
      return Collections.unmodifiableNavigableMap(map);
    }
    if (container instanceof NavigableSet<?> set) {
      return Collections.unmodifiableNavigableSet(set);
    }
    if (container instanceof Map<?, ?> map) {
      return Collections.unmodifiableMap(map);
    }
    if (container instanceof Set<?> set) {
      return Collections.unmodifiableSet(set);
    }
    return container instanceof List<?> list
        ? Collections.unmodifiableList(list)
        : Collections.unmodifiableCollection((Collection<?>) container);
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    return new Object[] {SerialPeek.behind(object)};
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction) {
    return unmodifiable(Objects.requireNonNull(twins[0]));
  }
}
