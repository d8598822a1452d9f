package io.deepmock.internal.dispatch;

import io.deepmock.internal.message.Traces;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs the real code of a watched call. Only a hidden copy of this class is used, which the hook
 * calls directly. The JVM shows neither its frame nor a method handle's, so the real code sees the
 * caller that it would see unwatched, as a logger must.
 */
final class InPlace implements Callable<@Nullable Object> {
  private final Invocation call;
  private final MethodHandle code;

  InPlace(Invocation call, MethodHandle code) {
    this.call = call;
    this.code = code;
  }

  @Override
  public @Nullable Object call() {
    Invocation.Real outer = call.enterReal();
    try {
      Object result = code.invokeExact(call.receiver, call.args);
      call.ended(result, null);
      return result;
    } catch (Throwable failure) {
      call.ended(null, failure);
      throw Traces.rethrow(failure);
    } finally {
      Invocation.leaveReal(outer);
    }
  }
}
