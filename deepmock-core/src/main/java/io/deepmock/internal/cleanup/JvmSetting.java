package io.deepmock.internal.cleanup;

import io.deepmock.internal.member.Primitives;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing in the JVM that code can change, such as a property or a logger's level.
 *
 * @param key equal for the same thing. It never asks a user's object for its hash code.
 * @param isList whether the value is a list, whose elements come and go each by itself
 */
record JvmSetting(Object key, Callable<@Nullable Object> reader, Writer writer, boolean isList) {
  interface Writer {
    void write(@Nullable Object value) throws Exception;
  }

  /** A part of one object. */
  record Part(Object owner, Object name) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part part && part.owner == owner && part.name.equals(name);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(owner) + name.hashCode();
    }

    @Override
    public String toString() {
      return name + " of a " + owner.getClass().getName();
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The writer gets only what the reader gave.
  static <T extends @Nullable Object> JvmSetting of(
      Object key, Supplier<T> reader, Consumer<T> writer) {
    return new JvmSetting(key, reader::get, value -> writer.accept((T) value), false);
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  static <T> JvmSetting ofList(Object key, Supplier<T[]> reader, Consumer<List<T>> writer) {
    return new JvmSetting(
        key, () -> List.of(reader.get()), value -> writer.accept((List<T>) value), true);
  }

  static JvmSetting ofProperty(Properties set, Object name) {
    return JvmSetting.<@Nullable Object>of(
        new Part(set, name), () -> set.get(name), value -> set.compute(name, (key, now) -> value));
  }

  /**
   * What the value should be once a change is taken back. What someone else has done since stays.
   *
   * @param works whether an element is still of use
   */
  @Nullable Object without(
      @Nullable Object before,
      @Nullable Object after,
      @Nullable Object now,
      Predicate<Object> works) {
    if (!(isList
        && before instanceof List<?> old
        && after instanceof List<?> mine
        && now instanceof List<?> current)) {
      return same(now, after) ? before : now;
    }
    return Stream.concat(
            old.stream().filter(it -> has(current, it) || (!has(mine, it) && works.test(it))),
            current.stream().filter(it -> !has(mine, it) && !has(old, it)))
        .toList();
  }

  private static boolean has(List<?> list, Object element) {
    return list.stream().anyMatch(other -> other == element);
  }

  /** Only the JDK's values are asked whether they are equal, since anything else may be a mock. */
  static boolean same(@Nullable Object one, @Nullable Object other) {
    if (one instanceof List<?> first && other instanceof List<?> second) {
      return first.size() == second.size()
          && IntStream.range(0, first.size()).allMatch(i -> same(first.get(i), second.get(i)));
    }
    boolean isValue =
        one != null
            && (Primitives.isPlain(one)
                || one instanceof String[]
                || one instanceof TimeZone
                || one.getClass() == TreeMap.class
                || one.getClass() == File.class
                || one instanceof Locale);
    return one == other || (isValue && Objects.deepEquals(one, other));
  }
}
