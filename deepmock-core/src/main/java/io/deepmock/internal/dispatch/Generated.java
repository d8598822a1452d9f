package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.HookSink;

/** Marks a generated mock class, each of whose methods asks the scope by itself. */
public interface Generated {

  /** Ties a new instance to its scope. The name is one that no mocked type has. */
  void deepmock$connect(HookSink scope);
}
