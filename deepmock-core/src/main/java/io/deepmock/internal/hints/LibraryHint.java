package io.deepmock.internal.hints;

import java.util.List;

/** Added, as a suppressed exception, to a failure that a shared library may have caused. */
public final class LibraryHint extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LibraryHint(List<String> hints) {
    super("A shared library may be the reason.\n" + String.join("\n", hints), null, false, false);
  }
}
