package org.powermock.api.mockito.expectation;

/** Gives the arguments of the method that a {@link PowerMockitoStubber} stubs. */
public interface PrivatelyExpectedArguments {
  /** Values or matchers, one for each argument. */
  <T> void withArguments(Object first, Object... others) throws Exception;

  /** For a call without arguments. */
  <T> void withNoArguments() throws Exception;
}
