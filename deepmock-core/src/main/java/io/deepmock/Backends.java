package io.deepmock;

import io.deepmock.internal.spi.Backend;
import io.deepmock.internal.spi.Settings;
import io.deepmock.internal.spi.UserLine;
import org.jspecify.annotations.Nullable;

/** The API's one way to its implementation. */
final class Backends {
  private static final Backend<OpenScope> BACKEND = load();

  private Backends() {}

  // By name, because the implementation depends on this package and packages form no cycle.
  @SuppressWarnings("unchecked")
  private static Backend<OpenScope> load() {
    try {
      return (Backend<OpenScope>)
          Class.forName("io.deepmock.internal.scope.ScopeBackend")
              .asSubclass(Backend.class)
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The deepmock-core jar is incomplete.", e);
    }
  }

  static OpenScope open(DeepMockConfig config, Class<?> test, @Nullable Object body) {
    return BACKEND.open(present(config, "configuration").settings(), test, body);
  }

  static MockScope current() {
    return (MockScope) BACKEND.current();
  }

  static DeepMockConfig defaults(Class<?> test) {
    return new DeepMockConfig(BACKEND.defaults(test));
  }

  static void configure(@Nullable Settings settings) {
    BACKEND.configure(settings);
  }

  /** The first class on the stack that is neither deepmock's nor the JDK's. */
  static Class<?> caller() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(type -> UserLine.isUsers(type.getName()))
                    .findFirst()
                    .orElse(Backends.class));
  }

  static <T> T present(@Nullable T value, String what) {
    if (value == null) {
      throw misuse("The " + what + " is null.", "Pass a " + what + ".");
    }
    return value;
  }

  static MisuseException misuse(String fact, String fix) {
    return new MisuseException(UserLine.here().frame(fact, fix));
  }

  /**
   * Methods that are newer than their interface have a default, so that a user's own implementation
   * still compiles.
   */
  static MisuseException notImplemented(Object implementation, String method) {
    return misuse(
        implementation.getClass().getName() + " does not implement " + method + ".",
        "Add that method, and pass the call on to deepmock's own object.");
  }
}
