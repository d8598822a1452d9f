package io.deepmock.internal.boundary;

import io.deepmock.internal.boundary.shape.Direction;
import io.deepmock.internal.boundary.shape.Fields;
import io.deepmock.internal.boundary.shape.ObjectShape;
import io.deepmock.internal.boundary.shape.Shape;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has crossed one boundary so far. */
final class Ledger {
  final List<Pair> pairs = new ArrayList<>();

  private final List<Map<Object, Pair>> bySide =
      List.of(new IdentityHashMap<>(), new IdentityHashMap<>());
  private final Set<Object> resources = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For a captured {@code this}: the only fields that bodies can reach, or empty for all. */
  private final Map<Object, Optional<Set<String>>> reach = new IdentityHashMap<>();

  @Nullable Pair pairOf(Object value, Direction direction) {
    return bySide.get(direction.source).get(value);
  }

  Pair add(Pair pair) {
    pairs.add(pair);
    bySide.get(Direction.OUTSIDE).putIfAbsent(pair.objects[Direction.OUTSIDE], pair);
    bySide.get(Direction.INSIDE).putIfAbsent(pair.objects[Direction.INSIDE], pair);
    return pair;
  }

  void passed(List<Object> passed) {
    resources.addAll(passed);
  }

  boolean hasPassed(Object resource) {
    return resources.contains(resource);
  }

  /** Widens what is copied of this object to these fields; null means all. */
  void reachFields(Object object, @Nullable Set<String> names) {
    Optional<Set<String>> known = reach.get(object);
    boolean wholeAlready =
        known == null ? bySide.get(Direction.OUTSIDE).containsKey(object) : known.isEmpty();
    if (names == null || wholeAlready) {
      reach.put(object, Optional.empty());
    } else {
      Set<String> all = new HashSet<>(names);
      all.addAll(known == null ? Set.of() : known.orElseThrow());
      reach.put(object, Optional.of(all));
    }
  }

  /** Returns whether that is more than before. */
  boolean reachAllFields(Object object) {
    Optional<Set<String>> known = reach.replace(object, Optional.empty());
    return known != null && known.isPresent();
  }

  @Nullable Object[] reachableParts(Object object, Shape shape) {
    @Nullable Object[] parts = shape.parts(object);
    Set<String> names = reach.getOrDefault(object, Optional.empty()).orElse(null);
    if (names != null && shape.getClass() == ObjectShape.class) {
      List<Field> fields = Fields.of(object.getClass()).list;
      for (int i = 0; i < parts.length; i++) {
        parts[i] = names.contains(fields.get(i).getName()) ? parts[i] : Shape.SKIP;
      }
    }
    return parts;
  }
}
