package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Proxies;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Finds the object that a call was made on, and whether this hook is the one to see it. */
final class Receivers {
  private final Routes routes;
  private final MockObjects mocks;

  Receivers(Routes routes, MockObjects mocks) {
    this.routes = routes;
    this.mocks = mocks;
  }

  /** Fills in whom the call is on. Returns false if another hook sees it, or has. */
  boolean find(Routes.Route route, Invocation call) {
    Object receiver = call.receiver;
    if (receiver == null) {
      return isSeenHere(call.callee, null, false);
    }
    Member member = call.callee.member;
    Invocation passedOn = Invocation.passedOnAs(member);
    if (passedOn == null
        && call.callee.site.isEntry()
        && member.isVirtual()
        && (route.verified() || route.mayBeBehindProxy())
        && !Invocation.isInRealCall(receiver, member.name)) {
      call.through = Callers.proxyPassingOn(receiver, member);
    }
    Object subject =
        route.mayBeBehindProxy() ? routes.proxies.inFrontOf(call, receiver, passedOn) : receiver;
    MockObjects.Behaviour mock = route.mayBeMock() ? mocks.behaviourOf(subject) : null;
    call.isOnProxy = call.callee.site.kind == Site.Kind.VIRTUAL && isProxy(receiver, route);
    if (!call.isOnProxy && !isSeenHere(call.callee, receiver, mock != null)) {
      return false;
    }
    call.subject = subject;
    call.passedOn = passedOn;
    // What the proxy's hook has done is not done again.
    call.mock = passedOn != null && passedOn.receiver == subject ? null : mock;
    return true;
  }

  /**
   * For the entry of an invocation handler, the call on its proxy that no hook has seen, since a
   * library or the JDK made it; else null.
   */
  @Nullable Site callBehind(@Nullable Object handler, @Nullable Object[] args) {
    if (!(args[0] instanceof Proxy proxy && args[1] instanceof Method method)
        || !routes.mayWatch(method.getName())
        || Proxy.getInvocationHandler(proxy) != handler
        || Invocation.reachesHandlerOf(proxy, method.getName())) {
      return null;
    }
    Site site = Site.of(method);
    return routes.watches(site.id) ? site : null;
  }

  private boolean isProxy(Object receiver, Routes.Route route) {
    // Asking Mockito is slow, so that is done only where a record would otherwise be missing.
    return routes.proxies.contains(receiver)
        || (route.verified()
            ? Proxies.isProxy(receiver)
            : Proxies.isProxyClass(receiver.getClass()));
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
