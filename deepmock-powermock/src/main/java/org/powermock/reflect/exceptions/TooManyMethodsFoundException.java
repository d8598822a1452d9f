package org.powermock.reflect.exceptions;

/** Several methods fit, and none fits best. */
public class TooManyMethodsFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooManyMethodsFoundException(String message) {
    super(message);
  }
}
