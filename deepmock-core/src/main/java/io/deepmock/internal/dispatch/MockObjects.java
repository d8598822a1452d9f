package io.deepmock.internal.dispatch;

import org.jspecify.annotations.Nullable;

/** A scope's mocks and spies, as dispatch needs them. */
public interface MockObjects {

  /** What one mock or spy does where no patch matches. */
  interface Behaviour {
    /** The result, or {@link Invocation#REAL_CODE}. */
    @Nullable Object answer(Invocation call) throws Throwable;

    /** The object that real calls go to, if the spy is not that object itself. */
    @Nullable Object delegate();

    /** The tick at which the object was made; zero if it is older than its spy. */
    long madeAt();
  }

  @Nullable Behaviour behaviourOf(Object receiver);

  /** The mock that a patched constructor gives when it has no answer. */
  Object blank(Class<?> type);
}
