package org.powermock.reflect.exceptions;

/** No method fits what was asked for. */
public class MethodNotFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MethodNotFoundException(String message) {
    super(message);
  }
}
