package io.deepmock.internal.spi;

import org.jspecify.annotations.Nullable;

/**
 * What the API's static methods call. {@code S} is {@code OpenScope}, which cannot be named here.
 */
public interface Backend<S> {

  /** Opens a scope for this test class. One that is given its body closes itself after it. */
  S open(Settings settings, Class<?> test, @Nullable Object body);

  /** The calling code's {@code MockScope}. */
  Object current();

  /** The project's defaults, as this test class sees them. */
  Settings defaults(Class<?> test);

  /** Sets the defaults; null goes back to {@code deepmock.properties}. */
  void configure(@Nullable Settings settings);
}
