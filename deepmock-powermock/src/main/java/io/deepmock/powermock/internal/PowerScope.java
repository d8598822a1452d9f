package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import io.deepmock.internal.integration.Redirection;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.powermock.api.mockito.ClassNotPreparedException;

/**
 * One scope of a PowerMock test: which classes are prepared, and what the running test has mocked.
 */
public final class PowerScope {
  private static final Map<TestScope, PowerScope> OPEN = new ConcurrentHashMap<>();

  public final TestScope scope;
  public final Modifications modifications = new Modifications(this);
  public final StaticMocks statics = new StaticMocks(this);
  public final ObjectMocks objects = new ObjectMocks(this);
  public final Constructions constructions = new Constructions(this);
  final MockitoCalls mockitoCalls = new MockitoCalls(this);
  final Redirection redirection;
  private final Predicate<String> prepared;

  private PowerScope(TestScope scope, Preparation preparation) {
    this.scope = scope;
    redirection = scope.redirection();
    // The test class always is, as under PowerMock. Its constructor tells when to fill its mock
    // fields.
    prepared =
        Redirection.wildcards(preparation.prepared).or(preparation.testClass.getName()::equals);
    redirection.prepare(prepared);
    redirection.skipInitializers(Redirection.wildcards(preparation.uninitialized));
    List.of(modifications, statics, objects, constructions, mockitoCalls).forEach(redirection::add);
    mockitoCalls.watchSpies();
  }

  static PowerScope open(ScopeOptions base, Preparation preparation) {
    Requirements.check();
    TestScope scope =
        TestScope.open(base.isolatingAllBut(preparation.toShare()), List.of(preparation.testClass));
    PowerScope opened = new PowerScope(scope, preparation);
    OPEN.put(scope, opened);
    scope.onClose(() -> OPEN.remove(scope));
    return opened;
  }

  public static @Nullable PowerScope of(@Nullable TestScope scope) {
    return scope == null ? null : OPEN.get(scope);
  }

  /** Null in a test that runs without PowerMock's runner or object factory. */
  public static @Nullable PowerScope current() {
    Requirements.check();
    return of(TestScope.current());
  }

  /** The current one, for something that cannot be done to this class without it. */
  public static PowerScope neededFor(Class<?> type) {
    PowerScope current = current();
    if (current == null) {
      throw new ClassNotPreparedException(
          type.getName()
              + " is not prepared for this test, since the test does not run in a PowerMock scope.\n"
              + "Give the test class @RunWith(PowerMockRunner.class), or on TestNG extend PowerMockTestCase, and add @PrepareForTest("
              + type.getSimpleName()
              + ".class).");
    }
    return current;
  }

  boolean isIsolated(Class<?> type) {
    return type.getClassLoader() == scope.loader();
  }

  boolean isPrepared(Class<?> type) {
    return isIsolated(type) && prepared.test(type.getName());
  }

  static boolean isJdk(Class<?> type) {
    return type.getClassLoader() == null
        || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
  }

  /**
   * Whether this use of a mocked member is to be answered. PowerMock cannot change {@code java.*},
   * and so changes the prepared classes that call it. Any other class it changes itself, for all
   * callers.
   */
  boolean reaches(Redirect.Use use) {
    String owner = use.member().getDeclaringClass().getName();
    return isIsolated(use.member().getDeclaringClass())
        || isPrepared(use.caller())
        || (!owner.startsWith("java.") && prepared.test(owner));
  }

  void requirePrepared(Class<?> type) {
    if (!isJdk(type) && !isPrepared(type)) {
      throw new ClassNotPreparedException(
          type.getName()
              + " is not prepared for this test.\n"
              + (isIsolated(type)
                  ? "Add it to @PrepareForTest, on the test's class or method."
                  : "It is shared with the rest of the JVM: take it out of @PowerMockIgnore, and add it to @PrepareForTest."));
    }
  }

  /** The Mockito mock that has the stubs and calls of a mocked class or object. */
  public Object standInFor(Object mocked) {
    Object standIn =
        mocked instanceof Class<?> type ? statics.standInFor(type) : objects.standInFor(mocked);
    return standIn == null ? mocked : standIn;
  }

  /** The class or object that this stands in for, or null. */
  @Nullable Object mockedBy(Object standIn) {
    Object type = statics.classBehind(standIn);
    return type == null ? objects.mockBehind(standIn) : type;
  }

  /** Ends what the test has mocked. Static state stays, for the class's next test. */
  public void endTest() {
    modifications.clear();
    statics.clear();
    objects.clear();
    constructions.clear();
    scope.mockScope().stopAll();
    scope.mockScope().resetCalls();
    StandIns.resetMockito();
  }
}
