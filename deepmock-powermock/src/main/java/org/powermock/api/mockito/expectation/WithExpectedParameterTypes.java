package org.powermock.api.mockito.expectation;

/** Chooses a constructor by its parameters. */
public interface WithExpectedParameterTypes<T> {
  /** The types, in order. */
  WithExpectedArguments<T> withParameterTypes(Class<?> first, Class<?>... others);
}
