package io.deepmock.internal.dispatch;

import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.Proxies;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that a scope patches or spies on. A call that reaches a target counts as one on its
 * proxy.
 */
final class KnownProxies {
  private static final StackWalker STACK =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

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

  /** The proxy through which this thread came to a method of the receiver, or else the receiver. */
  Object inFrontOf(Object receiver, Member method) {
    if (proxies.isEmpty() || contains(receiver)) {
      return receiver;
    }
    Set<Class<?>> callers =
        STACK.walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .collect(Collectors.toSet()));
    for (Object proxy : proxies) {
      if (callers.contains(proxy.getClass())
          && has(proxy.getClass(), method)
          && Proxies.leadsTo(proxy, receiver, method.owner)) {
        return proxy;
      }
    }
    return receiver;
  }

  private static boolean has(Class<?> proxy, Member method) {
    return Members.lineage(proxy).stream()
        .anyMatch(type -> !Members.declared(type, method.name).isEmpty());
  }
}
