package io.deepmock.internal.dispatch;

import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.calls.Recording;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Proxies;
import io.deepmock.internal.spi.Redirect;
import io.deepmock.internal.spi.UserLine;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Answers a hooked call: by the latest patch that matches, else by the mock, else for real. */
public final class Dispatcher {
  private final Routes routes;
  private final MockObjects mocks;
  private final Recording recording;
  private final Inspector inspector;
  private final Observer observer;

  /** What dispatch leaves to others. */
  public interface Observer {
    void answered(PatchRule patch);

    @Nullable Object[] deepCopy(@Nullable Object[] args);
  }

  public Dispatcher(
      Routes routes,
      MockObjects mocks,
      Recording recording,
      Inspector inspector,
      Observer observer) {
    this.routes = routes;
    this.mocks = mocks;
    this.recording = recording;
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
    if (site.kind == Site.Kind.ENTRY
        && (Invocation.isEntering(callee) || isForEnumCache(callee.member))) {
      return routes.gates.open;
    }
    Member member = callee.member;
    Object subject =
        receiver != null && route.mayBeBehindProxy()
            ? routes.proxies.inFrontOf(receiver, member)
            : receiver;
    MockObjects.Behaviour mock =
        subject != null && route.mayBeMock() ? mocks.behaviourOf(subject) : null;
    boolean onProxy =
        receiver != null && site.kind == Site.Kind.VIRTUAL && isProxy(receiver, route);
    Muting muting = Muting.current();
    PatchRule patch =
        site.kind == Site.Kind.SPECIAL && muting.patches()
            ? superPatch(route, member, receiver, args, caller.lookupClass())
            : null;
    boolean isSuperPatch = patch != null;
    if (!isSuperPatch && !onProxy && !isSeenHere(callee, receiver, mock != null)) {
      return unseen(route, callee, receiver, args, caller);
    }
    // The same call, where a proxy passes it on. What the proxy's hook has done is not done again.
    Invocation passedOn = receiver == null || isSuperPatch ? null : Invocation.passedOnAs(member);
    mock = isSuperPatch || (passedOn != null && passedOn.receiver == subject) ? null : mock;
    for (int i = 0; patch == null && muting.patches() && i < route.patches().size(); i++) {
      CallPattern pattern = route.patches().get(i).pattern;
      boolean matches =
          pattern.superCaller == null
              && (pattern.matches(member, receiver, args)
                  || (subject != receiver && pattern.matches(member, subject, args)));
      patch =
          matches && (passedOn == null || !wasOffered(pattern, passedOn))
              ? route.patches().get(i)
              : null;
    }
    if (patch == null
        && mock == null
        && passedOn == null
        && !(route.verified() && muting.records())) {
      return unseen(route, callee, receiver, args, caller);
    }
    Invocation call = new Invocation(callee, receiver, args, caller, route.interceptor(), mock);
    boolean copies = patch != null && patch.copiesArguments();
    RecordedCall record =
        new RecordedCall(
            member,
            subject,
            copies ? observer.deepCopy(args) : args,
            patch,
            mock != null,
            inspector);
    call.onProxy = onProxy ? record : null;
    record.isSuperCall = isSuperPatch;
    if (passedOn != null) {
      record.repeats(passedOn.onProxy);
    }
    if (muting.records()) {
      log(record, patch, route);
    }
    try {
      Object result =
          patch != null
              ? patch.answer(call, record, muting.records())
              : mock != null ? mock.answer(call) : redirectedOrReal(route, call);
      record.ended(result, null);
      return result;
    } catch (Throwable failure) {
      record.ended(null, failure);
      throw failure;
    }
  }

  private static @Nullable PatchRule superPatch(
      Routes.Route route,
      Member member,
      @Nullable Object receiver,
      @Nullable Object[] args,
      Class<?> caller) {
    for (PatchRule patch : route.patches()) {
      if (patch.pattern.superCaller == caller && patch.pattern.matches(member, receiver, args)) {
        return patch;
      }
    }
    return null;
  }

  private @Nullable Object redirectedOrReal(Routes.Route route, Invocation call) throws Throwable {
    Object result = route.redirected() ? routes.redirects.answer(call) : Redirect.PASS;
    return result == Redirect.PASS ? call.callReal() : result;
  }

  /** The JDK asks an enum for its constants once, and keeps them for switches, sets and valueOf. */
  private static boolean isForEnumCache(Member member) {
    return member.name.equals("values")
        && member.owner.isEnum()
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .dropWhile(frame -> UserLine.isInternal(frame.getClassName()))
                        .skip(1)
                        .findFirst()
                        .filter(frame -> frame.getClassName().equals("java.lang.Class"))
                        .isPresent());
  }

  private boolean isProxy(Object receiver, Routes.Route route) {
    // Asking Mockito is slow, so that is done only where a record would otherwise be missing.
    return routes.proxies.contains(receiver)
        || (route.verified()
            ? Proxies.isProxy(receiver)
            : Proxies.isProxyClass(receiver.getClass()));
  }

  private static boolean wasOffered(CallPattern pattern, Invocation onProxy) {
    return Routes.isOffered(pattern, onProxy.callee)
        && pattern.matchesMember(onProxy.callee.member, onProxy.receiver);
  }

  /** What a call does that no patch, mock or record concerns. */
  private @Nullable Object unseen(
      Routes.Route route,
      Callee callee,
      @Nullable Object receiver,
      @Nullable Object[] args,
      MethodHandles.Lookup caller)
      throws Throwable {
    Invocation real = new Invocation(callee, receiver, args, caller, route.interceptor(), null);
    Object result = route.redirected() ? routes.redirects.answer(real) : Redirect.PASS;
    if (result != Redirect.PASS) {
      return result;
    }
    if (callee.site.kind == Site.Kind.ENTRY) {
      return routes.gates.open;
    }
    return route.interceptor() == null ? real.proceed() : route.interceptor().intercept(real);
  }

  private void log(RecordedCall record, @Nullable PatchRule patch, Routes.Route route) {
    // Collections and loggers call toString, equals and hashCode as they please.
    if (patch != null || (record.mock != null && !record.member.isIdentityMethod())) {
      recording.log.add(record);
    } else if (route.verified()) {
      recording.addUnpatched(record);
    }
    if (patch != null) {
      observer.answered(patch);
    }
  }

  /** One call can pass several hooks: at its call site, at its method, and at that one's super. */
  private static boolean isSeenHere(Callee callee, @Nullable Object receiver, boolean isMock) {
    if (callee.site.kind == Site.Kind.GET
        || (callee.isSecondHook() && callee.site.kind == Site.Kind.SPECIAL)) {
      return false;
    }
    if (receiver == null) {
      return !callee.member.isInstanceMethod() && !callee.isSecondHook();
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
}
