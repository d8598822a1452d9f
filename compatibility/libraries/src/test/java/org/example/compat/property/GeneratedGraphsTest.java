package org.example.compat.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class GeneratedGraphsTest {

  enum Kind {
    A,
    B
  }

  record Pair(Object left, Kind kind) {}

  static final class Cell {
    final int id;
    Object next;

    Cell(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Cell cell && cell.id == id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  /** Adds objects that refer to earlier ones, then points cells anywhere, which makes cycles. */
  private static void grow(List<Object> all, long seed) {
    Random random = new Random(seed);
    Supplier<Object> pick = () -> all.get(random.nextInt(all.size()));
    for (int i = 0; i < 30; i++) {
      Cell cell = new Cell(all.size());
      all.add(cell);
      all.add(
          switch (random.nextInt(10)) {
            case 0 -> new Pair(pick.get(), Kind.values()[i % 2]);
            case 1 -> new ArrayList<>(List.of(pick.get(), "text", pick.get()));
            case 2 -> List.of(pick.get(), i);
            case 3 -> new Object[] {pick.get(), null, pick.get()};
            case 4 -> new LinkedHashMap<>(Map.of(cell, pick.get()));
            case 5 -> new LinkedHashSet<>(Set.of(cell));
            case 6 -> Optional.of(pick.get());
            case 7 -> new AtomicReference<>(pick.get());
            case 8 -> Map.of(cell, pick.get());
            default -> new ArrayList<>();
          });
    }
    for (Object object : List.copyOf(all)) {
      if (object instanceof Cell cell && random.nextBoolean()) {
        cell.next = pick.get();
      } else if (object instanceof ArrayList<?> && random.nextBoolean()) {
        uncheckedAdd(object, pick.get());
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static void uncheckedAdd(Object list, Object element) {
    ((List<Object>) list).add(element);
  }

  /** The whole graph as text, in which an object that was seen before is a number. */
  private static String print(Object value, Map<Object, Integer> seen) {
    if (value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Kind) {
      return String.valueOf(value);
    }
    if (seen.putIfAbsent(value, seen.size()) != null) {
      return "#" + seen.get(value);
    }
    List<?> parts;
    if (value instanceof Cell cell) {
      parts = Arrays.asList(cell.id, cell.next);
    } else if (value instanceof Pair pair) {
      parts = List.of(pair.left(), pair.kind());
    } else if (value instanceof Map<?, ?> map) {
      parts = map.keySet().stream().flatMap(key -> Stream.of(key, map.get(key))).toList();
    } else if (value instanceof Collection<?> collection) {
      parts =
          collection.stream()
              .filter(element -> !(collection instanceof Set<?>) || collection.contains(element))
              .toList();
    } else {
      parts =
          value instanceof Object[] array
              ? Arrays.asList(array)
              : List.of(
                  value instanceof Optional<?> optional
                      ? optional.orElseThrow()
                      : ((AtomicReference<?>) value).get());
    }
    return parts.stream().map(part -> print(part, seen)).toList().toString();
  }

  private static String print(Object graph) {
    return print(graph, new IdentityHashMap<>());
  }

  @RepeatedTest(200)
  void graphsCrossAndComeBackEqualWithTheirSharingKept(RepetitionInfo repetition) {
    long seed = repetition.getCurrentRepetition();
    List<Object> expected = new ArrayList<>();
    List<Object> graph = new ArrayList<>();
    grow(expected, seed);
    grow(graph, seed);
    List<Object> originals = List.copyOf(graph);
    String seenInside =
        MockScope.call(
            scope -> {
              String before = print(graph);
              grow(graph, -seed);
              return before;
            });
    assertThat(seenInside).isEqualTo(print(expected));
    grow(expected, -seed);
    assertThat(print(graph)).isEqualTo(print(expected));
    assertThat(IntStream.range(0, originals.size()))
        .allMatch(i -> graph.get(i) == originals.get(i));
  }
}
