package io.deepmock.internal.member;

import io.deepmock.internal.classpath.Jdk;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedTransferQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a member gives when nobody has said what it should. */
public final class EmptyValues {
  private EmptyValues() {}

  /** Zero, or a new empty string, array, collection, optional, stream or future; else null. */
  public static @Nullable Object of(Class<?> type) {
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    return switch (type.getName()) {
      case "boolean", "java.lang.Boolean" -> false;
      case "char", "java.lang.Character" -> '\0';
      case "byte", "java.lang.Byte" -> (byte) 0;
      case "short", "java.lang.Short" -> (short) 0;
      case "int", "java.lang.Integer" -> 0;
      case "long", "java.lang.Long" -> 0L;
      case "float", "java.lang.Float" -> 0f;
      case "double", "java.lang.Double" -> 0d;
      case "java.lang.String", "java.lang.CharSequence" -> "";
      case "java.util.Optional" -> Optional.empty();
      case "java.util.OptionalInt" -> OptionalInt.empty();
      case "java.util.OptionalLong" -> OptionalLong.empty();
      case "java.util.OptionalDouble" -> OptionalDouble.empty();
      case "java.util.stream.Stream" -> Stream.empty();
      case "java.util.stream.IntStream" -> IntStream.empty();
      case "java.util.stream.LongStream" -> LongStream.empty();
      case "java.util.stream.DoubleStream" -> DoubleStream.empty();
      case "java.util.Iterator", "java.util.ListIterator" -> Collections.emptyListIterator();
      case "java.util.Enumeration" -> Collections.emptyEnumeration();
      case "java.util.Spliterator" -> Spliterators.emptySpliterator();
      case "java.util.concurrent.Future",
          "java.util.concurrent.CompletionStage",
          "java.util.concurrent.CompletableFuture" ->
          CompletableFuture.completedFuture(null);
      case "kotlin.Unit" -> instanceOf(type);
      case "java.lang.Iterable" -> new ArrayList<>();
      default ->
          Jdk.owns(type)
                  && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))
              ? container(type)
              : null;
    };
  }

  private static @Nullable Object container(Class<?> type) {
    List<Class<?>> candidates =
        List.of(
            ArrayList.class,
            LinkedHashSet.class,
            LinkedHashMap.class,
            TreeSet.class,
            TreeMap.class,
            ArrayDeque.class,
            ConcurrentHashMap.class,
            ConcurrentSkipListMap.class,
            LinkedBlockingDeque.class,
            LinkedTransferQueue.class);
    try {
      return (type.isInterface()
              ? candidates.stream().filter(type::isAssignableFrom).findFirst().orElse(type)
              : type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException noWayToMakeOne) {
      return null;
    }
  }

  private static Object instanceOf(Class<?> kotlinObject) {
    try {
      return kotlinObject.getField("INSTANCE").get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(kotlinObject.getName(), e);
    }
  }
}
