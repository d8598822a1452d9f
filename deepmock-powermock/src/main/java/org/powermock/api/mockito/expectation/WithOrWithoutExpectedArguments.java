package org.powermock.api.mockito.expectation;

/** Gives the arguments of a given method or constructor. */
public interface WithOrWithoutExpectedArguments<T>
    extends WithExpectedArguments<T>, WithoutExpectedArguments<T> {}
