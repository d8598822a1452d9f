package io.deepmock.internal.dispatch;

import io.deepmock.internal.calls.CallLog;
import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.hook.Hooks;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.member.Member;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers a hooked call: by the latest patch that matches, else by the mock, else for real. */
public final class Dispatcher {
  private final Routes routes;
  private final MockObjects mocks;
  private final CallLog log;
  private final Inspector inspector;
  private final Observer observer;

  /** What dispatch leaves to others. */
  public interface Observer {
    void answered(PatchRule patch);

    @Nullable Object[] deepCopy(@Nullable Object[] args);
  }

  public Dispatcher(
      Routes routes, MockObjects mocks, CallLog log, Inspector inspector, Observer observer) {
    this.routes = routes;
    this.mocks = mocks;
    this.log = log;
    this.inspector = inspector;
    this.observer = observer;
  }

  public @Nullable Object call(
      Site site, @Nullable Object receiver, @Nullable Object[] args, MethodHandles.Lookup caller)
      throws Throwable {
    Routes.Route route = routes.route(site.id);
    // The route may have gone since the hook asked, if another thread stopped a patch.
    Callee callee = route.callee() != null ? route.callee() : routes.resolve(site);
    if (callee == null) {
      throw new NoSuchMethodError(site.owner + "." + site.name + site.descriptor);
    }
    if (site.kind == Site.Kind.ENTRY && Invocation.isEntering(callee)) {
      return Hooks.PROCEED;
    }
    MockObjects.Behaviour mock =
        receiver != null && route.mayBeMock() ? mocks.behaviourOf(receiver) : null;
    boolean seenHere = isSeenHere(callee, receiver, mock != null);
    Muting muting = Muting.current();
    PatchRule patch =
        seenHere && muting.patches()
            ? latestMatch(route.patches(), callee.member, receiver, args)
            : null;
    if (patch == null && (mock == null || !seenHere)) {
      if (site.kind == Site.Kind.ENTRY) {
        return Hooks.PROCEED;
      }
      Invocation real = new Invocation(callee, receiver, args, caller, route.interceptor(), null);
      return route.interceptor() == null ? real.proceed() : route.interceptor().intercept(real);
    }
    Invocation call = new Invocation(callee, receiver, args, caller, route.interceptor(), mock);
    boolean copies = patch != null && patch.copiesArguments();
    RecordedCall record =
        new RecordedCall(
            callee.member,
            receiver,
            copies ? observer.deepCopy(args) : args,
            patch,
            mock != null,
            inspector);
    // Collections and loggers call toString, equals and hashCode as they please.
    if (muting.records() && (patch != null || !callee.member.isIdentityMethod())) {
      log.add(record);
      if (patch != null) {
        observer.answered(patch);
      }
    }
    try {
      Object result =
          patch != null
              ? patch.answer(call, record, muting.records())
              : Objects.requireNonNull(mock).answer(call);
      record.ended(result, null);
      return result;
    } catch (Throwable failure) {
      record.ended(null, failure);
      throw failure;
    }
  }

  /** One call can pass several hooks: at its call site, at its method, and at that one's super. */
  private static boolean isSeenHere(Callee callee, @Nullable Object receiver, boolean isMock) {
    if (receiver == null) {
      // A reloaded initializer reaches inherited methods this way, though they have entry guards.
      Member member = callee.member;
      return !member.isInstanceMethod()
          && (callee.site.kind != Site.Kind.STATIC
              || Modifier.isNative(member.access)
              || ScopeLoader.modelOf(member.owner) == null);
    }
    return switch (callee.pathFor(receiver.getClass())) {
      case OWN -> true;
      case HOOKED_LATER -> false;
      case SUPER_CALL ->
          !isMock
              && !(receiver instanceof Generated)
              && !Invocation.isInRealCall(receiver, callee.member.name);
    };
  }

  private static @Nullable PatchRule latestMatch(
      List<PatchRule> patches, Member member, @Nullable Object receiver, @Nullable Object[] args) {
    for (int i = 0; i < patches.size(); i++) {
      if (patches.get(i).pattern.matches(member, receiver, args)) {
        return patches.get(i);
      }
    }
    return null;
  }
}
