package io.deepmock.internal.boundary;

import io.deepmock.MockScope;
import org.jspecify.annotations.Nullable;

/** Runs either kind of body. */
public final class Bodies {
  private Bodies() {}

  public static @Nullable Object run(Object body, boolean returnsValue, MockScope scope)
      throws Throwable {
    if (returnsValue) {
      return ((MockScope.Computation<?>) body).call(scope);
    }
    ((MockScope.Body) body).run(scope);
    return null;
  }
}
