package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code List.of} and its like give, and library collections that have a {@code copyOf}. */
final class ImmutableContainerShape extends Shape.Immutable {
  static final Shape INSTANCE = new ImmutableContainerShape();

  private static final Pattern JDK_NAMES =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections\\$.*|Collections\\$(Singleton|Empty|Copies|Unmodifiable).*)");

  static boolean fits(Object container) {
    Class<?> type = container.getClass();
    return Jdk.owns(type) ? JDK_NAMES.matcher(type.getName()).matches() : copyOf(container) != null;
  }

  private static @Nullable Method copyOf(Object container) {
    for (Method method : container.getClass().getMethods()) {
      Class<?> parameter = container instanceof Map<?, ?> ? Map.class : Collection.class;
      if (method.getName().equals("copyOf")
          && Modifier.isStatic(method.getModifiers())
          && List.of(method.getParameterTypes()).equals(List.of(parameter))
          && Modifier.isPublic(method.getDeclaringClass().getModifiers())
          && method.getReturnType().isInstance(container)) {
        return method;
      }
    }
    return null;
  }

  /** The comparator comes last. */
  @Override
  public @Nullable Object[] parts(Object object) {
    List<@Nullable Object> parts = new ArrayList<>(Contents.of(object));
    parts.add(Contents.comparator(object));
    return parts.toArray();
  }

  @Override
  public String label(Object object, int index) {
    return index < Contents.of(object).size() ? Contents.label(object, index) : ".comparator()";
  }

  @Override
  @SuppressWarnings("unchecked")
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException {
    Comparator<Object> order = (Comparator<Object>) twins[twins.length - 1];
    Object copy =
        object instanceof SortedMap<?, ?>
            ? new TreeMap<>(order)
            : object instanceof Map<?, ?>
                ? new LinkedHashMap<>()
                : object instanceof SortedSet<?>
                    ? new TreeSet<>(order)
                    : object instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
    Contents.set(copy, Arrays.asList(twins).subList(0, twins.length - 1));
    Method library = Jdk.owns(object.getClass()) ? null : copyOf(object);
    if (library != null && order != null) {
      throw new CannotCross(
          "a " + object.getClass().getName() + " cannot be rebuilt with its comparator",
          "Use a JDK collection.");
    }
    return library == null ? ViewShape.unmodifiable(copy) : library.invoke(null, copy);
  }

  @Override
  public boolean inspectsContent(Object object) {
    return !(object instanceof List<?>);
  }
}
