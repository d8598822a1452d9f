package io.deepmock.internal.hook;

import java.util.Objects;

/** A class loader whose classes are hooked. */
public interface HookHost {

  HookSink sink();

  /** The scope of a rewritten class. */
  static HookSink sinkOf(Class<?> rewritten) {
    return ((HookHost) Objects.requireNonNull(rewritten.getClassLoader())).sink();
  }
}
