package io.deepmock.internal.dispatch;

import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Defaults;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.Omitted;
import org.jspecify.annotations.Nullable;

/**
 * Carries which arguments a Kotlin call has left out, from its stub to the hook of the function
 * itself.
 */
final class Omissions {
  private static final ThreadLocal<@Nullable Omissions> PENDING = new ThreadLocal<>();

  private final Member real;
  private final @Nullable Object[] args;

  private Omissions(Member real, @Nullable Object[] args) {
    this.real = real;
    this.args = args;
  }

  /** Whether the function's own hook will see the call, with every value computed. */
  static boolean leadToHook(Defaults stub, @Nullable Object[] args) {
    Object receiver = stub.receiverIn(args);
    return !stub.real().isConstructor()
        && (receiver instanceof Generated
            || ScopeLoader.takesPatches(
                receiver == null
                    ? stub.real().owner
                    : Members.implementation(receiver.getClass(), stub.real()).owner));
  }

  static @Nullable Object run(Defaults stub, Invocation call) throws Throwable {
    Omissions outer = PENDING.get();
    PENDING.set(new Omissions(stub.real(), stub.argumentsIn(call.args)));
    try {
      return call.callReal();
    } finally {
      PENDING.set(outer);
    }
  }

  /** Marks the computed defaults of the call that a stub has led to. */
  static void mark(Invocation call) {
    Omissions pending = call.callee.member.source().isKotlin() ? PENDING.get() : null;
    if (pending != null
        && pending.real.name.equals(call.callee.member.name)
        && pending.args.length == call.args.length
        && call.written != call.args) {
      PENDING.remove();
      for (int i = 0; i < call.written.length; i++) {
        call.written[i] =
            pending.args[i] instanceof Omitted
                ? new Omitted(call.written[i], true, null)
                : call.written[i];
      }
    }
  }
}
