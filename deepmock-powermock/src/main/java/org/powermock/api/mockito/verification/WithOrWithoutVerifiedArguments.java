package org.powermock.api.mockito.verification;

/** Ends the verification of a given method. */
public interface WithOrWithoutVerifiedArguments
    extends WithVerifiedArguments, WithoutVerifiedArguments {}
