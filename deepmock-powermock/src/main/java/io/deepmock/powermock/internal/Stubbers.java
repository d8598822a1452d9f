package io.deepmock.powermock.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mockito.stubbing.Stubber;
import org.powermock.api.mockito.expectation.PowerMockitoStubber;

/**
 * Extends one of Mockito's stubbers. It is a proxy, so that it has the methods of any Mockito
 * version.
 */
public final class Stubbers {
  private Stubbers() {}

  public static PowerMockitoStubber around(Stubber stubber) {
    return (PowerMockitoStubber)
        Proxy.newProxyInstance(
            Stubbers.class.getClassLoader(),
            new Class<?>[] {PowerMockitoStubber.class},
            (proxy, method, args) -> {
              if (method.getName().equals("when")) {
                return when(stubber, method.getParameterTypes(), args);
              }
              try {
                Object result = method.invoke(stubber, args);
                return result instanceof Stubber ? proxy : result;
              } catch (InvocationTargetException e) {
                throw Objects.requireNonNull(e.getCause());
              }
            });
  }

  @SuppressWarnings("CheckReturnValue")
  private static @Nullable Object when(Stubber stubber, Class<?>[] overload, Object[] args)
      throws Exception {
    if (args[0] == null) {
      return stubber.when(null);
    }
    NamedCalls calls = new NamedCalls(args[0]);
    stubber.when(calls.standIn());
    if (overload.length == 1) {
      return args[0];
    }
    if (overload[1] == Method.class) {
      return calls.invoke((Method) args[1]);
    }
    return calls.call(
        overload.length == 3 ? (String) args[1] : null, (Object[]) args[args.length - 1]);
  }
}
