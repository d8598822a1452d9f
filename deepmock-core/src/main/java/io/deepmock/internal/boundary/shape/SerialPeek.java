package io.deepmock.internal.boundary.shape;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sees into JDK objects that reflection may not open, by watching them start to serialize. */
final class SerialPeek extends ObjectOutputStream {
  private final List<Object> objects = new ArrayList<>();
  private final List<Class<?>> classes = new ArrayList<>();

  private SerialPeek(Object subject) throws IOException {
    super(OutputStream.nullOutputStream());
    enableReplaceObject(true);
    writeObject(subject);
  }

  private static SerialPeek at(Object subject) {
    try {
      return new SerialPeek(subject);
    } catch (IOException e) {
      throw new CannotCross("it cannot be looked into (" + e + ")", CannotCross.KEEP_ON_ONE_SIDE);
    }
  }

  /** The container behind a view; null if it hides behind a serial form of its own. */
  static @Nullable Object behind(Object view) {
    List<Object> seen = at(view).objects;
    return seen.size() > 1
            && (seen.get(1) instanceof Collection<?> || seen.get(1) instanceof Map<?, ?>)
        ? seen.get(1)
        : null;
  }

  /** The enum of an empty {@code EnumSet} or {@code EnumMap}. */
  static @Nullable Class<?> enumIn(Object container) {
    return at(container).classes.stream().filter(Class::isEnum).findFirst().orElse(null);
  }

  static SerializedLambda formOf(Object lambda) {
    return (SerializedLambda) at(lambda).objects.get(0);
  }

  /** Lets only the first object through, so that nothing below it is written. */
  @Override
  protected @Nullable Object replaceObject(Object object) {
    objects.add(object);
    return objects.size() == 1 ? object : null;
  }

  @Override
  protected void annotateClass(Class<?> type) {
    classes.add(type);
  }
}
