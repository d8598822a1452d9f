package io.deepmock.internal.kotlin;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A protocol buffer message, read without its schema. Kotlin's own reader of its metadata would
 * bring Kotlin's library to Java users.
 */
final class Proto {
  private static final Proto EMPTY = new Proto(ByteBuffer.allocate(0));

  private final Map<Integer, List<Object>> fields = new HashMap<>();

  Proto(ByteBuffer in) {
    while (in.hasRemaining()) {
      int tag = varint(in);
      Object value =
          switch (tag & 7) {
            case 0 -> varint(in);
            case 1 -> take(in, Long.BYTES);
            case 5 -> take(in, Integer.BYTES);
            default -> delimited(in);
          };
      fields.computeIfAbsent(tag >>> 3, key -> new ArrayList<>(1)).add(value);
    }
  }

  private static int varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (int) value;
      }
    }
  }

  /** Takes a length, and that many bytes. */
  static ByteBuffer delimited(ByteBuffer in) {
    return take(in, varint(in));
  }

  private static ByteBuffer take(ByteBuffer in, int length) {
    ByteBuffer part = in.slice(in.position(), length);
    in.position(in.position() + length);
    return part;
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  int number(int field, int absent) {
    return fields.getOrDefault(field, List.of(absent)).get(0) instanceof Integer value
        ? value
        : absent;
  }

  List<Proto> all(int field) {
    return fields.getOrDefault(field, List.of()).stream()
        .map(bytes -> new Proto(((ByteBuffer) bytes).duplicate()))
        .toList();
  }

  Proto one(int field) {
    return has(field) ? all(field).get(0) : EMPTY;
  }
}
