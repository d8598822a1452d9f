package org.powermock.api.support.membermodification.strategy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/** Says what runs in place of a method. */
public interface MethodReplaceStrategy {
  /** Another static method, with the same parameters. */
  void with(Method method);

  /** A handler. If it invokes the method that it is given, the real one runs. */
  void with(InvocationHandler handler);
}
