package org.powermock.api.mockito.verification;

/** Verifies a call without arguments. */
public interface WithoutVerifiedArguments {
  /** For a call without arguments. */
  void withNoArguments() throws Exception;
}
