package org.powermock.reflect.exceptions;

/** No constructor fits what was asked for. */
public class ConstructorNotFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConstructorNotFoundException(String message) {
    super(message);
  }

  public ConstructorNotFoundException(String message, Throwable cause) {
    super(message, cause);
  }
}
