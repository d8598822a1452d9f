package org.powermock.api.mockito.expectation;

import org.mockito.stubbing.OngoingStubbing;

/** Stubs a call without arguments. */
public interface WithoutExpectedArguments<T> {
  /** For a call without arguments. */
  OngoingStubbing<T> withNoArguments() throws Exception;
}
