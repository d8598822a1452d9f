package io.deepmock.internal.integration;

import io.deepmock.internal.dispatch.Invocation;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * Answers uses of members for an integration that has a mocking API of its own. It comes after the
 * scope's patches, and nothing that it answers is recorded.
 */
public interface Redirect {
  /** The answer that leaves a use as it is. */
  Object PASS = Invocation.REAL_CODE;

  /** One use of a method, constructor or field. */
  interface Use {
    java.lang.reflect.Member member();

    @Nullable Object receiver();

    @Nullable Object[] args();

    /** The class whose code has the hook: for a method's entry, the method's own. */
    Class<?> caller();

    /** Runs the member, with the arguments as they are now. */
    @Nullable Object callReal() throws Throwable;
  }

  /** Is asked about each use of a member that it watches, and of others that override it. */
  @Nullable Object answer(Use use) throws Throwable;

  /** Whether a watched constructor returns right after its call of another, for this new object. */
  default boolean skipsBody(Constructor<?> constructor, Object self) {
    return false;
  }

  /** A constructor of this object's own class, which is a prepared one, has ended. */
  default void constructed(Object self) {}
}
