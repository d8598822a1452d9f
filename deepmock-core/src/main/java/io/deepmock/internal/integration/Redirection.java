package io.deepmock.internal.integration;

import io.deepmock.internal.mocks.JdkInstances;
import io.deepmock.internal.scope.Session;
import io.deepmock.internal.spi.Redirect;
import io.deepmock.internal.spi.Wildcards;
import java.util.Collection;
import java.util.function.Predicate;

/** The part of the seam for an integration that has a mocking API of its own. */
public final class Redirection {
  private final Session session;

  Redirection(Session session) {
    this.session = session;
  }

  /** Passes the class names that match one of these, in which {@code *} stands for any text. */
  public static Predicate<String> wildcards(Collection<String> names) {
    return Wildcards.anyOf(names);
  }

  /**
   * An object on which no constructor of the user's has run. One of a JDK value class equals no
   * other.
   */
  public static Object blank(Class<?> type) {
    return JdkInstances.make(type, "mock(" + type.getSimpleName() + ")", null);
  }

  /**
   * The classes that pass are defined without {@code final}, and also have hooks where they use
   * value types and instance fields. Call this before the scope loads them.
   */
  public void prepare(Predicate<String> classNames) {
    session.loader().prepare(classNames);
  }

  public void add(Redirect redirect) {
    session.redirects().add(redirect);
  }

  /** From now on, the redirects are asked about isolated code's uses of these. */
  public void watch(Collection<? extends java.lang.reflect.Member> members) {
    session.redirects().watch(members);
  }
}
