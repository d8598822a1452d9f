package org.powermock.reflect.exceptions;

/** No field fits what was asked for. */
public class FieldNotFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FieldNotFoundException(String message) {
    super(message);
  }
}
