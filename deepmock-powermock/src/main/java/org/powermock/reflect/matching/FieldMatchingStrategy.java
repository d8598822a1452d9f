package org.powermock.reflect.matching;

/**
 * What {@code setInternalStateFromContext} does with a field of the context that the object has no
 * place for.
 */
public enum FieldMatchingStrategy {
  /** Throws. */
  STRICT,
  /** Passes over it. */
  MATCHING
}
