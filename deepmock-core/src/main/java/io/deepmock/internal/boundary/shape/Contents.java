package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.member.Primitives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Reads and rewrites what a collection or map holds. A map's content is key, value, key, value. */
final class Contents {
  private Contents() {}

  static List<@Nullable Object> of(Object container) {
    if (container instanceof Collection<?> collection) {
      return Arrays.asList(collection.toArray());
    }
    List<@Nullable Object> content = new ArrayList<>();
    ((Map<?, ?>) container)
        .forEach(
            (key, value) -> {
              content.add(key);
              content.add(value);
            });
    return content;
  }

  static String label(Object container, int index) {
    if (container instanceof Collection<?>) {
      return "[" + index + "]";
    }
    List<@Nullable Object> content = of(container);
    Object key = index < content.size() ? content.get(index - index % 2) : null;
    String name =
        Primitives.isPlain(key) || key instanceof Enum<?>
            ? Inspector.line(String.valueOf(key), false)
            : "#" + index / 2;
    return index % 2 == 0 ? ".keySet()[" + index / 2 + "]" : "[" + name + "]";
  }

  static @Nullable Comparator<?> comparator(Object container) {
    if (container instanceof SortedSet<?> set) {
      return set.comparator();
    }
    if (container instanceof SortedMap<?, ?> map) {
      return map.comparator();
    }
    if (container instanceof PriorityBlockingQueue<?> queue) {
      return queue.comparator();
    }
    return container instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  /** Changes as little as it can, since views and fixed-size lists allow only some changes. */
  @SuppressWarnings("unchecked")
  static void set(Object container, List<@Nullable Object> content) {
    List<@Nullable Object> old = of(container);
    if (container instanceof Map<?, ?>) {
      setEntries((Map<@Nullable Object, @Nullable Object>) container, old, content);
      return;
    }
    Collection<@Nullable Object> collection = (Collection<@Nullable Object>) container;
    if (collection instanceof List<@Nullable Object> list && old.size() == content.size()) {
      Iterator<@Nullable Object> next = content.iterator();
      list.replaceAll(element -> next.hasNext() ? next.next() : element);
      return;
    }
    int kept = commonStart(old, content);
    if (kept < old.size() && !removeMissing(collection, old, content)) {
      collection.clear();
      collection.addAll(content);
    } else if (kept == old.size() && kept < content.size()) {
      collection.addAll(content.subList(kept, content.size()));
    }
  }

  private static int commonStart(List<@Nullable Object> one, List<@Nullable Object> other) {
    int length = 0;
    while (length < Math.min(one.size(), other.size()) && one.get(length) == other.get(length)) {
      length++;
    }
    return length;
  }

  /** For a view such as {@code keySet()}, which can lose elements but not take them. */
  private static boolean removeMissing(
      Collection<@Nullable Object> collection,
      List<@Nullable Object> old,
      List<@Nullable Object> content) {
    Set<@Nullable Object> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(content);
    List<@Nullable Object> left = new ArrayList<>(old);
    left.removeIf(element -> !wanted.contains(element));
    return left.size() == content.size()
        && commonStart(left, content) == left.size()
        && collection.removeIf(element -> !wanted.contains(element));
  }

  private static void setEntries(
      Map<@Nullable Object, @Nullable Object> map,
      List<@Nullable Object> old,
      List<@Nullable Object> content) {
    boolean sameKeys = old.size() <= content.size();
    for (int i = 0; sameKeys && i < old.size(); i += 2) {
      sameKeys = old.get(i) == content.get(i);
    }
    if (!sameKeys) {
      map.clear();
    }
    for (int i = 0; i < content.size(); i += 2) {
      if (!sameKeys || i >= old.size() || old.get(i + 1) != content.get(i + 1)) {
        map.put(content.get(i), content.get(i + 1));
      }
    }
  }
}
