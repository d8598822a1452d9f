package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Instances;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exception: its fields, its cause, then those it suppressed. */
final class ThrowableShape extends ObjectShape {
  static final Shape INSTANCE = new ThrowableShape();

  @Override
  public @Nullable Object[] parts(Object object) {
    Throwable failure = (Throwable) object;
    List<@Nullable Throwable> linked = new ArrayList<>();
    linked.add(failure.getCause());
    Collections.addAll(linked, failure.getSuppressed());
    return fieldsAnd(object, linked);
  }

  @Override
  public String label(Object object, int index) {
    int link = index - slots(object);
    return link < 0
        ? super.label(object, index)
        : link == 0 ? ".getCause()" : ".getSuppressed()[" + (link - 1) + "]";
  }

  /** Such as {@code SQLException}, with its vendor code. */
  private static boolean hasClosedState(Object object) {
    return Fields.of(object.getClass()).closed != Throwable.class;
  }

  @Override
  public boolean createsWith(Object object, int index) {
    return hasClosedState(object) && index >= slots(object);
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException, IOException {
    Class<?> type = Fields.twinOf(object.getClass(), direction);
    Throwable original = (Throwable) object;
    if (hasClosedState(object)) {
      return SerialCopy.of(object, parts(object), twins, direction);
    }
    Throwable twin =
        (Throwable)
            Instances.through(
                type, Throwable.class.getConstructor(String.class), ownMessage(original));
    twin.setStackTrace(original.getStackTrace());
    return twin;
  }

  /** The message that the constructor was given, which an override may add to. */
  private static @Nullable String ownMessage(Throwable failure) {
    Class<?> topmost = failure.getClass();
    while (topmost.getSuperclass() != null && !Jdk.owns(topmost.getSuperclass())) {
      topmost = topmost.getSuperclass();
    }
    try {
      if (Jdk.owns(failure.getClass().getMethod("getMessage").getDeclaringClass())) {
        return failure.getMessage();
      }
      return (String)
          MethodHandles.privateLookupIn(topmost, MethodHandles.lookup())
              .findSpecial(
                  topmost.getSuperclass(),
                  "getMessage",
                  MethodType.methodType(String.class),
                  topmost)
              .invoke(failure);
    } catch (Throwable e) {
      throw new CannotCross("its message cannot be read (" + e + ")", CannotCross.KEEP_ON_ONE_SIDE);
    }
  }

  @Override
  public void setContent(Object object, List<@Nullable Object> content) {
    Throwable failure = (Throwable) object;
    if (failure.getCause() == null && content.get(0) instanceof Throwable cause) {
      failure.initCause(cause);
    }
    for (int i = 1 + failure.getSuppressed().length; i < content.size(); i++) {
      if (content.get(i) instanceof Throwable suppressed) {
        failure.addSuppressed(suppressed);
      }
    }
  }
}
