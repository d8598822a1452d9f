package io.deepmock;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * A fresh copy of your classes, with patches in place. Static state is computed anew inside it, on
 * every thread, and nothing outside it changes.
 *
 * <pre>{@code
 * MockScope.run(scope -> {
 *   scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Mock Admin"));
 *   assertThat(UserService.GREETING).isEqualTo("Hello, Mock Admin!");
 * });
 * assertThat(UserService.GREETING).isEqualTo("Hello, Real User!");
 * }</pre>
 *
 * <p>Wrong use throws {@link MisuseException} and changes nothing. Do not implement this interface:
 * it may gain methods.
 */
public interface MockScope {

  /** Code to run in a scope. What it captures is copied in, and changes are copied back. */
  @FunctionalInterface
  interface Body extends Serializable {
    /** Runs against the scope's own copy of your classes. */
    void run(MockScope scope) throws Throwable;
  }

  /** A {@link Body} with a result, which is copied out of the scope. */
  @FunctionalInterface
  interface Computation<T extends @Nullable Object> extends Serializable {
    /** Runs against the scope's own copy of your classes. */
    T call(MockScope scope) throws Throwable;
  }

  /**
   * The scope that the calling code belongs to, on any thread.
   *
   * <pre>{@code
   * MockScope.current().patch(LocalDate::now).thenReturn(LocalDate.of(2030, 1, 1));
   * }</pre>
   *
   * @throws MisuseException outside a scope
   */
  static MockScope current() {
    return Backends.current();
  }

  /** Runs the body in a new scope. What it throws, checked or not, reaches the caller as it is. */
  static void run(Body body) {
    run(Backends.defaults(Backends.present(body, "body").getClass()), body);
  }

  /** Like {@link #run(Body)}, with this configuration in place of the project's defaults. */
  static void run(DeepMockConfig config, Body body) {
    Backends.open(config, Backends.present(body, "body").getClass(), body).run(body);
  }

  /** Runs the body in a new scope and returns its value. */
  static <T extends @Nullable Object> T call(Computation<T> body) {
    return call(Backends.defaults(Backends.present(body, "body").getClass()), body);
  }

  /** Like {@link #call(Computation)}, with this configuration in place of the defaults. */
  static <T extends @Nullable Object> T call(DeepMockConfig config, Computation<T> body) {
    return Backends.open(config, Backends.present(body, "body").getClass(), body).call(body);
  }

  /** Opens a scope that lasts until it is closed, for set-up and tear-down methods. */
  static OpenScope open() {
    return open(Backends.defaults(Backends.caller()));
  }

  /** Like {@link #open()}, with this configuration in place of the project's defaults. */
  static OpenScope open(DeepMockConfig config) {
    return Backends.open(config, Backends.caller(), null);
  }

  /**
   * Replaces the member that the lambda names, for every caller in the scope. Calls that match no
   * patch run the real code; of several that match, the latest wins.
   *
   * <pre>{@code
   * scope.patch(() -> Database.fetchUser("1")).thenReturn(new User("Ann"));
   * Database.fetchUser("1"); // Ann
   * Database.fetchUser("2"); // the real call
   * }</pre>
   */
  <T extends @Nullable Object> Patch<T> patch(Target<T> target);

  /** Replaces a {@code void} method. With no answer, it does nothing. */
  @LowPriorityInOverloadResolution
  Patch<@Nullable Void> patch(VoidTarget target);

  /**
   * Replaces a member by name, private or not, on every instance. With no types: every overload, or
   * the field of that name. The name {@code <init>} means the constructors.
   *
   * <pre>{@code
   * scope.patch(Settings.class, "read").withArguments("currency").thenReturn("GBP");
   * }</pre>
   */
  Patch<@Nullable Object> patch(Class<?> type, String name, Class<?>... parameterTypes);

  /** Like {@link #patch(Class, String, Class...)}, for a class that the test cannot name. */
  Patch<@Nullable Object> patch(String className, String name, Class<?>... parameterTypes);

  /**
   * Replaces the {@code super.name(...)} calls that this subclass makes, and no other call. With no
   * types: those of every overload.
   *
   * <pre>{@code
   * scope.patchSuper(AuditedDao.class, "save");
   * new AuditedDao().save("row"); // runs the override, but not the method that it overrides
   * }</pre>
   */
  default Patch<@Nullable Object> patchSuper(
      Class<?> subclass, String name, Class<?>... parameterTypes) {
    throw Backends.notImplemented(this, "patchSuper");
  }

  /**
   * Runs the real member and records its calls.
   *
   * <pre>{@code
   * Patch<User> fetch = scope.spy(() -> Database.fetchUser(any()));
   * Database.fetchUser("1");
   * assertThat(fetch).wasCalledOnceWith("1");
   * }</pre>
   */
  <T extends @Nullable Object> Patch<T> spy(Target<T> target);

  /** Runs the real {@code void} method and records its calls. */
  @LowPriorityInOverloadResolution
  Patch<@Nullable Void> spy(VoidTarget target);

  /** Keeps the class's static initializer from running; its fields keep their default values. */
  void skipInitializer(Class<?> type);

  /**
   * Keeps the bodies and field initializers of this class's constructors from running, whether
   * {@code new} or a subclass calls them. Those of its superclasses and subclasses still run.
   *
   * <pre>{@code
   * scope.skipConstructor(BaseDao.class);
   * new UserDao(); // opens no connection
   * }</pre>
   */
  default void skipConstructor(Class<?> type) {
    throw Backends.notImplemented(this, "skipConstructor");
  }

  /**
   * Initializes the class, and then writes its static field, which may be private, final or an enum
   * constant. Unlike with a patch on the field, the code's later writes show.
   *
   * <pre>{@code
   * scope.setStatic(Cache.class, "SYSTEM", new User("Ann"));
   * assertThat(Cache.SYSTEM.name()).isEqualTo("Ann");
   * }</pre>
   */
  default void setStatic(Class<?> type, String field, @Nullable Object value) {
    throw Backends.notImplemented(this, "setStatic");
  }

  /** Ends every patch. Recorded calls stay. */
  void stopAll();

  /** Forgets the recorded calls. Patches stay. */
  void resetCalls();

  /**
   * Resets the class's static fields and runs its initializer again, in place, under today's
   * patches. Stale classes that it is computed from are reloaded first.
   *
   * <pre>{@code
   * scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
   * scope.reload("com.acme.Cache"); // Cache.SYSTEM is now Ann
   * }</pre>
   */
  Class<?> reload(String className);

  /** Like {@link #reload(String)}. */
  Class<?> reload(Class<?> type);

  /**
   * Reloads every class whose static state was computed, at any distance, from a member that has
   * since been patched, unpatched or reloaded.
   *
   * @return the names of those classes, in the order they were reloaded
   */
  List<String> reloadStale();

  /**
   * Makes an object whose methods give empty values. No constructor runs.
   *
   * <pre>{@code
   * Table table = scope.mock(Table.class);
   * scope.patch(() -> table.find(1)).thenReturn("Teapot");
   * table.find(2); // ""
   * }</pre>
   */
  <T> T mock(Class<T> type);

  /** Like {@link #mock(Class)}, with the name that {@code toString} and messages show. */
  <T> T mock(Class<T> type, String name);

  /** Makes a mock whose methods return further mocks, the same one for the same call. */
  <T> T deepMock(Class<T> type);

  /**
   * Returns an object to use in place of this one: real behaviour, with every call recorded.
   *
   * <pre>{@code
   * List<String> names = scope.spyOn(new ArrayList<>());
   * names.add("Ann");
   * assertThat(scope.callsOn(names).named("add")).wasCalledOnceWith("Ann");
   * }</pre>
   */
  <T> T spyOn(T real);

  /** Makes every {@code new T(...)} give one mock, which is returned. */
  <T> T mockNew(Class<T> type);

  /** Makes every static method of the class give empty values. */
  void mockStatic(Class<?> type);

  /** Sets an environment variable as isolated code sees it. Null hides it. */
  void env(String name, @Nullable String value);

  /** Sets a system property as isolated code sees it. Null hides it. */
  void property(String name, @Nullable String value);

  /**
   * Makes the current time and the default zone, however isolated code asks for them, follow this
   * clock. Under {@linkplain #virtualTime() virtual time} it sets the date and zone, and time goes
   * on from there.
   *
   * <pre>{@code
   * scope.clock(Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC));
   * assertThat(LocalDate.now()).isEqualTo("2030-01-01");
   * }</pre>
   */
  void clock(Clock clock);

  /**
   * Makes the scope's time virtual from now on, for isolated code's clocks, sleeps, time-outs and
   * schedules. It starts at the scope's {@link #clock}, or else at the real present. A later call
   * gives the same object.
   *
   * <pre>{@code
   * VirtualTime time = scope.virtualTime();
   * Thread.sleep(3_600_000); // returns at once
   * assertThat(time.elapsed()).hasHours(1);
   * }</pre>
   */
  default VirtualTime virtualTime() {
    throw Backends.notImplemented(this, "virtualTime");
  }

  /**
   * Sends isolated code's reads and writes of a path to a stand-in, which is deleted at close.
   *
   * <pre>{@code
   * scope.file("/etc/shop/currency", "CHF");
   * assertThat(Files.readString(Path.of("/etc/shop/currency"))).isEqualTo("CHF");
   * }</pre>
   *
   * @param content the stand-in's text, in UTF-8, or null for a file that does not exist
   * @return the stand-in
   */
  Path file(String path, @Nullable String content);

  /**
   * Puts the entries now, and restores the map at close. This changes the map itself, so a map that
   * other tests share is not safe to patch in parallel.
   */
  <K extends @Nullable Object, V extends @Nullable Object> void patchMap(
      Map<K, V> map, Map<K, V> entries);

  /** Every call to a patch, mock or spy, in order. */
  Calls calls();

  /**
   * The scope's calls that match the target, patched or not. If some may have gone unrecorded, a
   * question about them is refused, with the {@code spy} line to add.
   *
   * <pre>{@code
   * Database.fetchUser("1");
   * assertThat(scope.calls(() -> Database.fetchUser(any()))).wasCalledOnce(); // passes
   * assertThat(scope.calls(() -> Database.fetchUser(any()))).wasNotCalled();  // fails
   * }</pre>
   */
  <T extends @Nullable Object> Calls calls(Target<T> target);

  /** Like {@link #calls(Target)}, for a {@code void} method. */
  @LowPriorityInOverloadResolution
  Calls calls(VoidTarget target);

  /** The calls on one mock or spy, and on the mocks chained from it. */
  Calls callsOn(Object mock);

  /** Text for a person: which initializers ran, what each used, and which patches went unused. */
  String report();
}
