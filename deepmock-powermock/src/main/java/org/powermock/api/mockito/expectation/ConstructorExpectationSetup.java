package org.powermock.api.mockito.expectation;

/** Says which constructions a {@code whenNew} is about. */
public interface ConstructorExpectationSetup<T>
    extends WithOrWithoutExpectedArguments<T>, WithExpectedParameterTypes<T>, WithAnyArguments<T> {}
