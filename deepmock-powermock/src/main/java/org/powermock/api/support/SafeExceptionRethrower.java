package org.powermock.api.support;

import io.deepmock.powermock.internal.reflect.Calling;

/** Throws a checked exception where it is not declared. */
public class SafeExceptionRethrower {
  /** Throws this as it is. */
  public static void safeRethrow(Throwable failure) {
    throw Calling.rethrow(failure);
  }
}
