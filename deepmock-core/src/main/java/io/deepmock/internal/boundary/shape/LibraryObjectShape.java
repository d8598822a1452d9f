package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.spi.UserLine;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A library's object, which crosses as it is. If the scope puts one of its own objects into a
 * field, or a few steps below one, that is swapped for its twin on the way out. Kotlin keeps a
 * captured {@code var} in such an object, and that one is swapped on the way in too.
 */
public final class LibraryObjectShape extends ObjectShape {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_OBJECTS = 200;

  private final Direction direction;
  private final Predicate<Object> isMock;

  LibraryObjectShape(Direction direction, Predicate<Object> isMock) {
    this.direction = direction;
    this.isMock = isMock;
  }

  static boolean fits(Object value) {
    Class<?> type = value.getClass();
    try {
      return !Jdk.owns(type)
          && !type.isRecord()
          && !UserLine.isInternal(type.getName())
          && !Fields.of(type).list.isEmpty();
    } catch (LinkageError fieldOfAbsentType) {
      return false;
    }
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    @Nullable Object[] parts = super.parts(object);
    boolean isVariable = object.getClass().getName().equals("kotlin.jvm.internal.Ref$ObjectRef");
    for (int i = 0; i < parts.length && !isVariable; i++) {
      Object part = parts[i];
      boolean swapped =
          direction.source == Direction.INSIDE
              && leadsToTwin(part, MAX_DEPTH, new int[] {MAX_OBJECTS});
      parts[i] = swapped ? part : SKIP;
    }
    return parts;
  }

  /**
   * {@code budget} holds how many more objects may be looked at, since a library's graph has no
   * end.
   */
  private boolean leadsToTwin(@Nullable Object part, int depth, int[] budget) {
    if (part == null || Primitives.isPlain(part) || budget[0]-- <= 0 || isMock.test(part)) {
      return false;
    }
    if (direction.converts(part.getClass()) && !part.getClass().isArray()) {
      return direction.hasCounterpart(part.getClass());
    }
    return depth > 0
        && inside(part).stream().anyMatch(deeper -> leadsToTwin(deeper, depth - 1, budget));
  }

  private static List<@Nullable Object> inside(Object holder) {
    if (holder instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (!Jdk.owns(holder.getClass())) {
      return fits(holder) ? Arrays.asList(Fields.of(holder.getClass()).read(holder)) : List.of();
    }
    Shape shape = holder instanceof Reference<?> ? null : HolderShapes.of(holder);
    return holder instanceof Collection<?> || holder instanceof Map<?, ?>
        ? Contents.of(holder)
        : shape == null ? List.of() : Arrays.asList(shape.parts(holder));
  }

  @Override
  public boolean changesInPlace() {
    return true;
  }

  @Override
  public boolean isNeverCopied() {
    return true;
  }
}
