package org.powermock.api.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.powermock.api.support.membermodification.MemberMatcher;
import org.powermock.api.support.membermodification.MemberModifier;

/** Replaces a method of a prepared class. */
public class MethodProxy {
  /** The handler runs in the method's place. */
  public static void proxy(Method method, InvocationHandler handler) {
    MemberModifier.replace(method).with(handler);
  }

  /** The same, for the one method of this name. */
  public static void proxy(Class<?> type, String name, InvocationHandler handler) {
    proxy(MemberMatcher.method(type, name), handler);
  }
}
