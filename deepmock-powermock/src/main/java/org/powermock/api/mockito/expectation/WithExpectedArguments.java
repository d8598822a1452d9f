package org.powermock.api.mockito.expectation;

import org.mockito.stubbing.OngoingStubbing;

/** Gives the arguments of the call to stub. */
public interface WithExpectedArguments<T> {
  /** Values or matchers, one for each argument. */
  OngoingStubbing<T> withArguments(Object first, Object... others) throws Exception;
}
