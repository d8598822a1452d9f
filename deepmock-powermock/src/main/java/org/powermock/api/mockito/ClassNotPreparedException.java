package org.powermock.api.mockito;

/** A class was mocked that no annotation of the test prepares. */
public class ClassNotPreparedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ClassNotPreparedException(String message) {
    super(message);
  }
}
