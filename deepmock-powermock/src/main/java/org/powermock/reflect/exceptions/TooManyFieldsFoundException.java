package org.powermock.reflect.exceptions;

/** Several fields fit, and none fits best. */
public class TooManyFieldsFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooManyFieldsFoundException(String message) {
    super(message);
  }
}
