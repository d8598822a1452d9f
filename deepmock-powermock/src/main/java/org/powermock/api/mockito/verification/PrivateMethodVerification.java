package org.powermock.api.mockito.verification;

import java.lang.reflect.Method;

/** Ends a {@code verifyPrivate}. */
public interface PrivateMethodVerification {
  /** The one method that takes these arguments. */
  void invoke(Object... arguments) throws Exception;

  /** This method, with the arguments that follow. */
  WithOrWithoutVerifiedArguments invoke(Method method) throws Exception;

  /** The method of this name that takes these arguments. */
  void invoke(String name, Object... arguments) throws Exception;
}
