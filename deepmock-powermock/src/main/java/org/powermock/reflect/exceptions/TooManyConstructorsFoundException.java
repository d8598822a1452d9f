package org.powermock.reflect.exceptions;

/** Several constructors fit, and none fits best. */
public class TooManyConstructorsFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooManyConstructorsFoundException(String message) {
    super(message);
  }
}
