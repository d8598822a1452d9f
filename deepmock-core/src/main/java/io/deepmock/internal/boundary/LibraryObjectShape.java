package io.deepmock.internal.boundary;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.spi.UserLine;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A library's object, which crosses as it is. If the scope puts one of its own objects directly
 * into a field, that is swapped for its twin on the way out. Kotlin keeps a captured {@code var} in
 * such an object, and that one is swapped on the way in too.
 */
final class LibraryObjectShape extends ObjectShape {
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
  @Nullable Object[] parts(Object object) {
    @Nullable Object[] parts = super.parts(object);
    boolean isVariable = object.getClass().getName().equals("kotlin.jvm.internal.Ref$ObjectRef");
    for (int i = 0; i < parts.length && !isVariable; i++) {
      Object part = parts[i];
      boolean swapped =
          direction.source == Direction.INSIDE
              && part != null
              && direction.converts(part.getClass())
              && direction.hasCounterpart(part.getClass())
              && !isMock.test(part);
      parts[i] = swapped ? part : SKIP;
    }
    return parts;
  }

  @Override
  boolean changesInPlace() {
    return true;
  }

  @Override
  boolean isNeverCopied() {
    return true;
  }
}
