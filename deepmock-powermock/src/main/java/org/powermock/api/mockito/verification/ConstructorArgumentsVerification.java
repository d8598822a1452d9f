package org.powermock.api.mockito.verification;

/** Ends a {@code verifyNew}. */
public interface ConstructorArgumentsVerification {
  /** Values or matchers, one for each argument. */
  void withArguments(Object first, Object... others) throws Exception;

  /** For a call without arguments. */
  void withNoArguments() throws Exception;
}
