package io.deepmock.internal.dispatch;

import io.deepmock.MisuseException;
import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.EmptyValues;
import io.deepmock.internal.member.Generics;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.message.Misuse;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** A hooked call that is under way. */
public final class Invocation {
  /** The real calls that this thread is in, the innermost first. */
  private static final ThreadLocal<@Nullable Real> REAL = new ThreadLocal<>();

  public final Callee callee;
  public final @Nullable Object receiver;
  public final @Nullable Object[] args;
  private final MethodHandles.Lookup caller;
  private final @Nullable Interceptor interceptor;
  private final MockObjects.@Nullable Behaviour mock;
  private @Nullable Throwable realFailure;

  /** Set if the receiver is a proxy, whose real code may lead to the same call on its target. */
  @Nullable RecordedCall onProxy;

  private static final class Real {
    final Invocation call;

    /** Set until the method's entry guard has let this one call through. */
    boolean entering;

    Real(Invocation call) {

      this.call = call;
      entering = call.callee.site.kind == Site.Kind.ENTRY;
    }
  }

  Invocation(
      Callee callee,
      @Nullable Object receiver,
      @Nullable Object[] args,
      MethodHandles.Lookup caller,
      @Nullable Interceptor interceptor,
      MockObjects.@Nullable Behaviour mock) {
    this.callee = callee;
    this.receiver = receiver;
    this.args = args;
    this.caller = caller;
    this.interceptor = interceptor;
    this.mock = mock;
  }

  /** Whether this entry guard was reached by {@link #callReal}, and so must run the method. */
  static boolean isEntering(Callee callee) {
    Real real = REAL.get();
    if (real == null || !real.entering || real.call.callee.site != callee.site) {
      return false;
    }
    real.entering = false;
    return true;
  }

  /** Whether this thread is in the real code of a method of this name, on this object. */
  static boolean isInRealCall(Object receiver, String name) {
    Real real = REAL.get();
    return real != null
        && real.call.receiver == receiver
        && real.call.callee.member.name.equals(name);
  }

  /** The call on a proxy that this thread is passing on, if this member is how it arrives. */
  static @Nullable Invocation passedOnAs(Member member) {
    Real real = REAL.get();
    return real != null
            && real.call.onProxy != null
            && real.call.callee.member.name.equals(member.name)
            && real.call.args.length == member.parameterCount()
        ? real.call
        : null;
  }

  /** What the call does without patches. The scope's clock, files and the like still apply. */
  public @Nullable Object callReal() throws Throwable {
    Real outer = REAL.get();
    REAL.set(new Real(this));
    try {
      return interceptor == null ? proceed() : interceptor.intercept(this);
    } catch (Throwable failure) {
      realFailure = failure;
      throw failure;
    } finally {
      REAL.set(outer);
    }
  }

  /** The class whose code made the call. */
  public Class<?> callerClass() {
    return caller.lookupClass();
  }

  /** Whether this came from the real code. */
  boolean threw(Throwable failure) {
    return failure == realFailure;
  }

  static MisuseException noRealMethod(Member member) {
    return Misuse.of(
        member + " is abstract, so there is no real method to call.",
        "Give it an answer, such as thenReturn.");
  }

  public @Nullable Object proceed() throws Throwable {
    return proceed(receiver, args);
  }

  /** Runs the member's own code, past any interceptor. */
  public @Nullable Object proceed(@Nullable Object on, @Nullable Object[] with) throws Throwable {
    Object delegate = mock == null ? null : mock.delegate();
    if (delegate != null) {
      Object result = callee.invokeOn(on == receiver || on == null ? delegate : on, with);
      // A chain of calls must stay on the spy.
      return result == delegate && callee.member.resultType().isInstance(receiver)
          ? receiver
          : result;
    }
    if (callee.site.kind == Site.Kind.MOCK && Modifier.isAbstract(callee.member.access)) {
      throw noRealMethod(callee.member);
    }
    return callee.invoke(caller, on, with);
  }

  /** The empty value for this call, of the type that the receiver's class gives it. */
  public @Nullable Object emptyValue() {
    return EmptyValues.of(
        receiver == null
            ? callee.member.resultType()
            : Generics.resultType(callee.member, receiver.getClass()));
  }
}
