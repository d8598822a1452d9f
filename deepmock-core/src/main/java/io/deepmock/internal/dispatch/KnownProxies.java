package io.deepmock.internal.dispatch;

import io.deepmock.internal.member.Proxies;
import io.deepmock.internal.message.Misuse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that a scope patches or spies on. A library's call on one has no hook, so it is first
 * seen where the proxy passes it on to its target.
 */
final class KnownProxies {
  private final List<Object> proxies = new CopyOnWriteArrayList<>();

  /** Returns whether the object is a proxy. */
  boolean add(Object object) {
    if (contains(object)) {
      return true;
    }
    return Proxies.isProxy(object) && proxies.add(object);
  }

  boolean contains(@Nullable Object object) {
    for (int i = 0; i < proxies.size(); i++) {
      if (proxies.get(i) == object) {
        return true;
      }
    }
    return false;
  }

  /**
   * The proxy that is passing this call on to the receiver, or else the receiver.
   *
   * @param passedOn the call on a proxy, if a hook saw it
   */
  Object inFrontOf(Invocation call, Object receiver, @Nullable Invocation passedOn) {
    Class<?> type = call.callee.member.owner;
    Object outer = passedOn == null ? null : passedOn.receiver;
    List<Object> inFront =
        proxies.stream()
            .filter(
                proxy ->
                    outer == null
                        ? proxy.getClass() == call.through
                        : proxy == outer || Proxies.leadsTo(outer, proxy, type))
            .filter(proxy -> !contains(receiver) && Proxies.leadsTo(proxy, receiver, type))
            .toList();
    if (outer == null && inFront.size() > 1) {
      throw Misuse.of(
          "A library called "
              + call.callee.member
              + " through one of several patched proxies that have one class and one target, and nothing tells which.",
          "Patch the target, or isolate the library that makes the call.");
    }
    return inFront.isEmpty() ? receiver : inFront.get(0);
  }
}
