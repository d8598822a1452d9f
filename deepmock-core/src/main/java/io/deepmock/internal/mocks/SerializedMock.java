package io.deepmock.internal.mocks;

import io.deepmock.internal.message.Misuse;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The serial form of a mock. It reads back as that same mock, so its patches and its log go on. */
record SerializedMock(UUID key, String name) implements Serializable {
  private static final Map<UUID, Reference<Object>> WRITTEN = new ConcurrentHashMap<>();

  static SerializedMock of(Object mock, String name) {
    WRITTEN.values().removeIf(known -> known.refersTo(null));
    UUID key = UUID.randomUUID();
    WRITTEN.put(key, new WeakReference<>(mock));
    return new SerializedMock(key, name);
  }

  private Object readResolve() {
    Reference<Object> known = WRITTEN.get(key);
    Object mock = known == null ? null : known.get();
    if (mock == null) {
      throw Misuse.of(
          name + " cannot be deserialized: a mock lives only in the scope that made it.",
          "Read it in that scope, or serialize a real object.");
    }
    return mock;
  }
}
