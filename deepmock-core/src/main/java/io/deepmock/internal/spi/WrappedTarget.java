package io.deepmock.internal.spi;

/** A target that only runs a suspending lambda, which is the one that names the member. */
public interface WrappedTarget {
  Object lambda();
}
