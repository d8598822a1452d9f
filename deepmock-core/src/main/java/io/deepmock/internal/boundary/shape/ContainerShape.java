package io.deepmock.internal.boundary.shape;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map of a shared class that can be changed. Part 0 is its comparator or key type.
 */
final class ContainerShape extends Shape {

  @Override
  public @Nullable Object[] parts(Object object) {
    List<@Nullable Object> parts = new ArrayList<>();
    parts.add(
        object instanceof EnumSet<?> || object instanceof EnumMap<?, ?>
            ? enumOf(object)
            : Contents.comparator(object));
    parts.addAll(Contents.of(object));
    return parts.toArray();
  }

  private static @Nullable Class<?> enumOf(Object container) {
    Collection<?> constants =
        container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container;
    return constants.isEmpty()
        ? SerialPeek.enumIn(container)
        : ((Enum<?>) constants.iterator().next()).getDeclaringClass();
  }

  @Override
  public String label(Object object, int index) {
    return index == 0 ? ".comparator()" : Contents.label(object, index - 1);
  }

  @Override
  public boolean createsWith(Object object, int index) {
    return index == 0;
  }

  @Override
  @SuppressWarnings("unchecked")
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException {
    Class<?> type = object.getClass();
    if (twins[0] instanceof Class<?> constants) {
      return object instanceof Map<?, ?>
          ? EnumMap.class.getConstructor(Class.class).newInstance(constants)
          : EnumSet.class.getMethod("noneOf", Class.class).invoke(null, constants);
    }
    Comparator<Object> order = (Comparator<Object>) twins[0];
    if (object instanceof SortedSet<?>) {
      return object instanceof ConcurrentSkipListSet<?>
          ? new ConcurrentSkipListSet<>(order)
          : new TreeSet<>(order);
    }
    if (object instanceof SortedMap<?, ?>) {
      return object instanceof ConcurrentMap<?, ?>
          ? new ConcurrentSkipListMap<>(order)
          : new TreeMap<>(order);
    }
    if (order != null) {
      return type.getConstructor(int.class, Comparator.class).newInstance(twins.length, order);
    }
    if (object instanceof ArrayBlockingQueue<?>
        || object instanceof LinkedBlockingQueue<?>
        || object instanceof LinkedBlockingDeque<?>) {
      BlockingQueue<?> queue = (BlockingQueue<?>) object;
      return type.getConstructor(int.class).newInstance(queue.size() + queue.remainingCapacity());
    }
    if (type == LinkedHashMap.class) {
      return new LinkedHashMap<>(16, 0.75f, isInAccessOrder(((HashMap<?, ?>) object).clone()));
    }
    return Modifier.isPublic(type.getModifiers())
            && !(object instanceof ConcurrentHashMap.KeySetView<?, ?>)
        ? type.getConstructor().newInstance()
        : nearest(object);
  }

  @SuppressWarnings("unchecked")
  private static boolean isInAccessOrder(Object clone) {
    Map<Object, Object> probe = (Map<Object, Object>) clone;
    probe.clear();
    probe.put(1, 1);
    probe.put(2, 2);
    probe.put(1, 1);
    return probe.keySet().iterator().next().equals(2);
  }

  /** For a class with no public name: a container that behaves as it does. */
  private static Object nearest(Object object) {
    String name = object.getClass().getName();
    boolean locked = name.startsWith("java.util.Collections$");
    if (object instanceof List<?> list) {
      return name.equals("java.util.Arrays$ArrayList")
          ? Arrays.asList(new Object[list.size()])
          : locked ? Collections.synchronizedList(new ArrayList<>()) : new ArrayList<>();
    }
    if (object instanceof Map<?, ?>) {
      return locked ? Collections.synchronizedMap(new LinkedHashMap<>()) : new LinkedHashMap<>();
    }
    if (object instanceof Set<?>) {
      return object instanceof ConcurrentHashMap.KeySetView<?, ?>
          ? ConcurrentHashMap.newKeySet()
          : locked ? Collections.synchronizedSet(new LinkedHashSet<>()) : new LinkedHashSet<>();
    }
    return object instanceof Queue<?> ? new ArrayDeque<>() : new ArrayList<>();
  }

  @Override
  public int slots(Object object) {
    return 1;
  }

  @Override
  public void setContent(Object object, List<@Nullable Object> content) {
    Contents.set(object, content);
  }

  @Override
  public boolean inspectsContent(Object object) {
    return !(object instanceof List<?> || object instanceof Deque<?>);
  }

  @Override
  public boolean changesInPlace() {
    return true;
  }
}
