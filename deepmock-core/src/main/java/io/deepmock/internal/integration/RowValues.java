package io.deepmock.internal.integration;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.scope.Session;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the arguments of a row hold, as text that is the same in every scope. It tells rows apart
 * where their names do not, as with objects that have no {@code toString}. No code of the user's
 * runs: only fields are read.
 */
public final class RowValues {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_OBJECTS = 400;

  private final List<String> parts;

  private RowValues(List<String> parts) {
    this.parts = parts;
  }

  public static RowValues of(@Nullable Object arguments) {
    return new RowValues(List.copyOf(new Walk().partsOf(arguments, 0)));
  }

  /** Whether this value is immutable, and of a class that all scopes share. */
  public static boolean isPlain(@Nullable Object value) {
    return value == null
        || Primitives.isPlain(value)
        || value.getClass() == BigDecimal.class
        || value.getClass() == BigInteger.class
        || value instanceof UUID
        || value.getClass().getPackageName().equals("java.time");
  }

  /**
   * Which of the first rows these values are, if not the expected one; else -1. Values may differ
   * from read to read, as a port does, so only a better fit counts.
   */
  public int movedFrom(List<RowValues> first, int expected) {
    if (equals(first.get(expected))) {
      return -1;
    }
    int fit = fit(first.get(expected));
    return IntStream.range(0, first.size())
        .filter(other -> fit(first.get(other)) > fit || equals(first.get(other)))
        .findFirst()
        .orElse(-1);
  }

  private int fit(RowValues other) {
    return (int)
        IntStream.range(0, Math.min(parts.size(), other.parts.size()))
            .filter(at -> parts.get(at).equals(other.parts.get(at)))
            .count();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowValues values && values.parts.equals(parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  private static final class Walk {
    private final Set<Object> around = Collections.newSetFromMap(new IdentityHashMap<>());
    private int objects;

    List<String> partsOf(@Nullable Object value, int depth) {
      String text = textOf(value);
      if (value == null || text != null) {
        return List.of(String.valueOf(text));
      }
      // A hidden class has its address after the slash.
      String name = value.getClass().getName();
      List<String> parts =
          new ArrayList<>(List.of(name.replaceFirst("/.*|\\$Proxy\\d+|\\$MockitoMock.*", "")));
      if (depth < MAX_DEPTH && objects++ < MAX_OBJECTS && around.add(value)) {
        Stream<List<String>> inside = contentsOf(value).map(part -> partsOf(part, depth + 1));
        boolean hasOrder = !(value instanceof Set<?> || value instanceof Map<?, ?>);
        (hasOrder ? inside : inside.sorted(Comparator.comparing(List::toString)))
            .forEach(parts::addAll);
        around.remove(value);
      }
      return parts;
    }

    private static @Nullable String textOf(@Nullable Object value) {
      if (value instanceof Enum<?> constant) {
        return constant.name();
      }
      boolean showsItself =
          value != null
              && isJdk(value.getClass())
              && (value instanceof Comparable<?>
                  || value instanceof java.lang.reflect.Member
                  || value instanceof Class<?>
                  || value instanceof Pattern
                  || value instanceof Locale
                  || value instanceof URL
                  || value instanceof Throwable);
      try {
        return value != null && (showsItself || isPlain(value)) ? value.toString() : null;
      } catch (RuntimeException mocked) {
        return null;
      }
    }

    private static Stream<@Nullable Object> contentsOf(Object value) {
      List<@Nullable Object> contents = new ArrayList<>();
      try {
        if (value.getClass().isArray()) {
          IntStream.range(0, Math.min(Array.getLength(value), MAX_OBJECTS))
              .forEach(at -> contents.add(Array.get(value, at)));
        } else if (!isJdk(value.getClass())) {
          addFields(value, contents);
        } else if (value instanceof Collection<?> elements) {
          elements.stream().limit(MAX_OBJECTS).forEach(contents::add);
        } else if (value instanceof Map<?, ?> map) {
          map.entrySet().stream().limit(MAX_OBJECTS).forEach(contents::add);
        } else if (value instanceof Map.Entry<?, ?> entry) {
          contents.add(entry.getKey());
          contents.add(entry.getValue());
        } else if (value instanceof Optional<?> optional) {
          optional.ifPresent(contents::add);
        }
      } catch (IllegalAccessException | RuntimeException | LinkageError unreadable) {
        // What was read so far, and the row's name, are left to tell rows apart.
      }
      return contents.stream();
    }

    /** A library's object may outlive the scope, so only what cannot change in it counts. */
    private static void addFields(Object value, List<@Nullable Object> contents)
        throws IllegalAccessException {
      boolean isIsolated = Session.of(value.getClass()) != null;
      for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : isJdk(type) ? new Field[0] : type.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())
              && (isIsolated || Modifier.isFinal(field.getModifiers()))
              && field.trySetAccessible()) {
            contents.add(field.get(value));
          }
        }
      }
    }

    private static boolean isJdk(Class<?> type) {
      return type.getClassLoader() == null || type.getClassLoader() == Jdk.PLATFORM;
    }
  }
}
