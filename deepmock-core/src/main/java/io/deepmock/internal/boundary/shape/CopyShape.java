package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Members;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Date;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** For a deep copy of arguments: a JDK value that can be changed and holds no other objects. */
final class CopyShape extends Shape.Immutable {
  private final Supplier<Object> copy;

  private CopyShape(Supplier<Object> copy) {
    this.copy = copy;
  }

  /** Null for a shared object that is immutable, or that is not data. */
  static @Nullable Shape of(Object value) {
    if (!Jdk.owns(value.getClass())) {
      // A library's data classes are Serializable; its singletons, such as loggers, resolve
      // themselves.
      boolean isData =
          value instanceof Serializable
              && Fields.of(value.getClass()).closed == null
              && Members.lineage(value.getClass()).stream()
                  .allMatch(type -> Members.declared(type, "readResolve").isEmpty());
      return !isData
          ? null
          : value.getClass().isRecord() ? RecordShape.INSTANCE : new ObjectShape();
    }
    Supplier<Object> copy = copier(value);
    return copy == null ? null : new CopyShape(copy);
  }

  @SuppressWarnings({"UnnecessaryStringBuilder", "JdkObsolete"})
  private static @Nullable Supplier<Object> copier(Object value) {
    if (value instanceof StringBuilder text) {
      return () -> new StringBuilder(text);
    }
    if (value instanceof StringBuffer text) {
      return () -> new StringBuffer(text);
    }
    if (value instanceof Date date) {
      return date::clone;
    }
    if (value instanceof Calendar calendar) {
      return calendar::clone;
    }
    if (value instanceof BitSet bits) {
      return bits::clone;
    }
    if (value instanceof AtomicInteger number) {
      return () -> new AtomicInteger(number.get());
    }
    if (value instanceof AtomicLong number) {
      return () -> new AtomicLong(number.get());
    }
    if (value instanceof AtomicBoolean flag) {
      return () -> new AtomicBoolean(flag.get());
    }
    if (value instanceof ByteBuffer buffer) {
      return () ->
          ByteBuffer.allocate(buffer.capacity())
              .put(buffer.duplicate().clear())
              .limit(buffer.limit())
              .position(buffer.position())
              .order(buffer.order());
    }
    return null;
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    return new Object[0];
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction) {
    return copy.get();
  }
}
