package org.powermock.api.mockito.expectation;

import org.mockito.stubbing.OngoingStubbing;

/** Stubs every constructor. */
public interface WithAnyArguments<T> {
  /** Whatever the overload and its arguments. */
  OngoingStubbing<T> withAnyArguments() throws Exception;
}
