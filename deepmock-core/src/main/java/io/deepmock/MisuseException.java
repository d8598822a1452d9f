package io.deepmock;

import org.jspecify.annotations.Nullable;

/** Wrong use of deepmock. The message gives the fact, your line and the fix. */
public class MisuseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one with this whole message. */
  public MisuseException(String message) {
    super(message);
  }

  /** Makes one with this whole message, and the failure that it explains. */
  public MisuseException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
