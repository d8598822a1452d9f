package io.deepmock.internal.loader;

import java.security.ProtectionDomain;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A tool or library that needs a say when a scope loads classes. Each scope has its own instance of
 * each. The package {@code neighbours} lists them.
 */
public interface Neighbour {
  /** The scope's code has asked for this class, isolated or not. It is not told of the JDK's. */
  default void asked(String className) {}

  /** An isolated class is about to be defined. Call the next step, with a change if need be. */
  default Class<?> define(Definition definition, Function<Definition, Class<?>> next) {
    return next.apply(definition);
  }

  /** The scope is closing. The test passes the objects that have left it. */
  default void release(Predicate<Object> handedOut) {}

  /** What the JVM is given. Null bytes stand for the class's own, with its hooks. */
  @SuppressWarnings("ArrayRecordComponent")
  record Definition(ClassModel model, byte @Nullable [] bytes, ProtectionDomain domain) {}
}
