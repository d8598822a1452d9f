package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.member.Primitives;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object whose JDK state only serialization can reach, with twins in place of its parts.
 */
final class SerialCopy {
  private record Token(int index) implements Serializable {}

  private SerialCopy() {}

  static Object of(
      Object root, @Nullable Object[] parts, @Nullable Object[] twins, Direction direction)
      throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new Writer(bytes, root, parts, direction)) {
      out.writeObject(root);
    }
    try (Reader in = new Reader(bytes.toByteArray(), twins, direction)) {
      return in.readObject();
    }
  }

  private static final class Writer extends ObjectOutputStream {
    private final Object root;
    private final @Nullable Object[] parts;
    private final Direction direction;

    Writer(OutputStream out, Object root, @Nullable Object[] parts, Direction direction)
        throws IOException {
      super(out);
      this.root = root;
      this.parts = parts;
      this.direction = direction;
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
      for (int i = 0; i < parts.length; i++) {
        if (parts[i] == object && object != root && !Primitives.isPlain(object)) {
          return new Token(i);
        }
      }
      // What is left of the user's own state is set afterwards, field by field.
      return object == root
              || (object instanceof Serializable
                  && !(root instanceof Throwable && direction.converts(object.getClass())))
          ? object
          : null;
    }
  }

  private static final class Reader extends ObjectInputStream {
    private final @Nullable Object[] twins;
    private final Direction direction;

    Reader(byte[] bytes, @Nullable Object[] twins, Direction direction) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.twins = twins;
      this.direction = direction;
      enableResolveObject(true);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass described) throws ClassNotFoundException {
      return Class.forName(described.getName(), false, direction.to);
    }

    @Override
    protected @Nullable Object resolveObject(Object object) {
      Object resolved = object instanceof Token token ? twins[token.index()] : object;
      return resolved == Shape.SKIP ? null : resolved;
    }
  }
}
