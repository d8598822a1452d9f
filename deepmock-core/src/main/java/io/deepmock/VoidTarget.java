package io.deepmock;

/** A {@link Target} whose result, if any, does not matter. */
@FunctionalInterface
public interface VoidTarget {

  /** Names the member. Only deepmock calls this. */
  void run() throws Throwable;
}
