package org.powermock.api.support.membermodification.strategy;

/** Says what a stubbed method does. */
public interface MethodStubStrategy<T> {
  /** The same as {@link #toReturn}. */
  void andReturn(T value);

  /** Always returns this. */
  void toReturn(T value);

  /** Always throws this. */
  void toThrow(Throwable failure);
}
