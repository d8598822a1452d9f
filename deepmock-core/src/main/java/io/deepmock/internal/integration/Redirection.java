package io.deepmock.internal.integration;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Redirects;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Instances;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.mocks.JdkInstances;
import io.deepmock.internal.scope.Session;
import io.deepmock.internal.spi.Wildcards;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  /** An object on which no constructor has run. */
  public static Object blank(Class<?> type) {
    return Instances.blank(type);
  }

  /** Like {@link #blank}, unless a blank one would crash the JDK code that prints or hashes it. */
  public static Object blankMock(Class<?> type) {
    Object blank = blank(type);
    try {
      if (Jdk.owns(type)) {
        var unused = blank.toString() + blank.hashCode();
      }
      return blank;
    } catch (RuntimeException needsState) {
      return JdkInstances.make(type, "mock(" + type.getSimpleName() + ")", null);
    }
  }

  /**
   * The classes that pass are defined without {@code final} and with a public constructor. They
   * also have hooks where they use value types and instance fields. Call this before the scope
   * loads them.
   */
  public void prepare(Predicate<String> classNames) {
    session.loader().classes().prepare(classNames);
  }

  /**
   * Whether this class has hooks at its methods' entries. That of a library has only if it is
   * prepared.
   */
  public boolean hasEntryHooks(Class<?> type) {
    return ScopeLoader.takesPatches(type);
  }

  /** The static initializers of the classes that pass do not run. */
  public void skipInitializers(Predicate<String> classNames) {
    session.skipInitializers(classNames);
  }

  /** What the scope's code would read from a static field that reflection shows with this value. */
  public @Nullable Object asIsolatedCodeReads(Field field, @Nullable Object value) {
    return session.loader().sink().reflected(field, value);
  }

  /** Whether the compiler has copied this field's value into the code that reads it. */
  public boolean isConstant(Field field) {
    return Members.of(field).isConstant;
  }

  /** Writes an accessible field, also a final one of an object. */
  public static void write(Field field, Object object, @Nullable Object value)
      throws IllegalAccessException {
    RawFields.set(field, object, value);
  }

  /** Reads a field that reflection may not. */
  public static @Nullable Object readClosed(Field field, Object object)
      throws ReflectiveOperationException {
    return RawFields.get(field, object);
  }

  /** Writes a field that reflection may not. The object is ignored for a static one. */
  public static void writeClosed(Field field, @Nullable Object object, @Nullable Object value)
      throws ReflectiveOperationException {
    RawFields.put(field, object, value);
  }

  public void add(Redirect redirect) {
    session.redirects().add(new Handler(redirect));
  }

  /** From now on, the redirects are asked about isolated code's uses of these. */
  public void watch(Collection<? extends java.lang.reflect.Member> members) {
    session.redirects().watch(members);
  }

  private record Handler(Redirect redirect) implements Redirects.Handler {
    @Override
    public @Nullable Object answer(java.lang.reflect.Member member, Invocation call)
        throws Throwable {
      return redirect.answer(new Use(member, call));
    }

    @Override
    public boolean skipsBody(Constructor<?> constructor, Object self) {
      return redirect.skipsBody(constructor, self);
    }

    @Override
    public void constructed(Object self) {
      redirect.constructed(self);
    }
  }

  private record Use(java.lang.reflect.Member member, Invocation call) implements Redirect.Use {
    @Override
    public @Nullable Object receiver() {
      return call.receiver;
    }

    @Override
    public @Nullable Object[] args() {
      return call.args;
    }

    @Override
    public Class<?> caller() {
      return call.callerClass();
    }

    @Override
    public @Nullable Object callReal() throws Throwable {
      return call.callReal();
    }
  }
}
