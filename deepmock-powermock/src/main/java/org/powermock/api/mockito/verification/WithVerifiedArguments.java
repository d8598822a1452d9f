package org.powermock.api.mockito.verification;

/** Gives the arguments of the call to verify. */
public interface WithVerifiedArguments {
  /** Values or matchers, one for each argument. */
  void withArguments(Object first, Object... others) throws Exception;
}
