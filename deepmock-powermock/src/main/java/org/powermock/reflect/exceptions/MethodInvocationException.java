package org.powermock.reflect.exceptions;

/** A method could not be called. */
public class MethodInvocationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MethodInvocationException(String message) {
    super(message);
  }

  public MethodInvocationException(String message, Throwable cause) {
    super(message, cause);
  }

  public MethodInvocationException(Throwable cause) {
    super(cause);
  }
}
