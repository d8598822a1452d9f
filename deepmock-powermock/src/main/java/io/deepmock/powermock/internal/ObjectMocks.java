package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import io.deepmock.internal.integration.Redirection;
import io.deepmock.powermock.internal.reflect.UnsafeFields;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.internal.configuration.plugins.Plugins;
import org.powermock.api.mockito.ClassNotPreparedException;

/** Makes mocks and spies, and hands Mockito the calls on them that its mock maker cannot see. */
public final class ObjectMocks implements Redirect {
  private final PowerScope scope;
  private final Set<Method> named = ConcurrentHashMap.newKeySet();

  /**
   * For each mock, the Mockito mock that answers it: itself, unless Mockito cannot mock its class.
   */
  private final Map<Object, Object> standIns = Collections.synchronizedMap(new IdentityHashMap<>());

  ObjectMocks(PowerScope scope) {
    this.scope = scope;
  }

  /** Asked only when it matters, since the answer starts the mock maker. */
  private static final class MockMaker {

    static final boolean MOCKS_FINALS =
        Plugins.getMockMaker().isTypeMockable(MockMaker.class).mockable();
  }

  static boolean hasInlineMockMaker() {
    return MockMaker.MOCKS_FINALS;
  }

  private static boolean isBeyondMockito(Class<?> type) {
    return Modifier.isFinal(type.getModifiers())
        && !type.isPrimitive()
        && !type.isArray()
        && type != Class.class
        && (!MockMaker.MOCKS_FINALS
            || type == String.class
            || type.getPackageName().equals("java.lang.reflect"));
  }

  public static <T> T mock(Class<T> type, MockSettings settings) {
    PowerScope scope = PowerScope.current();
    if (scope == null) {
      return Mockito.mock(type, settings);
    }
    return isBeyondMockito(type)
        ? scope.objects.add(type.cast(Redirection.blankMock(type)), StandIns.create(settings))
        : scope.objects.adopt(Mockito.mock(type, settings));
  }

  @SuppressWarnings("unchecked")
  public static <T> T spy(T real) {
    PowerScope scope = PowerScope.current();
    Class<T> type = (Class<T>) real.getClass();
    if (scope != null && isBeyondMockito(type)) {
      return scope.objects.add(
          real, StandIns.create(StandIns.namedAfter(type, Mockito.CALLS_REAL_METHODS)));
    }
    T spy = withClosedState(real, Mockito.spy(real));
    return scope == null ? spy : scope.objects.adopt(spy);
  }

  static <T> T withClosedState(T real, T spy) {
    if (!MockMaker.MOCKS_FINALS) {
      UnsafeFields.copyClosedFields(real, spy);
    }
    return spy;
  }

  /** From now on, a Mockito mock's private and final methods are mocked too. */
  public <T> T adopt(T object) {
    return standIns.containsKey(object) || !Mockito.mockingDetails(object).isMock()
        ? object
        : add(object, object);
  }

  /** Mocks a private or final method that the test has named, even if its class is not prepared. */
  void include(Method method) {
    if (!scope.redirection.hasEntryHooks(method.getDeclaringClass())) {
      throw new ClassNotPreparedException(
          method
              + " cannot be mocked: its class is not prepared, or is shared with the rest of the JVM.\nIf it is not the JDK's, add it to @PrepareForTest, and take it out of @PowerMockIgnore.");
    }
    named.add(method);
    scope.redirection.watch(List.of(method));
  }

  private <T> T add(T mock, Object standIn) {
    standIns.put(mock, standIn);
    List<Method> methods = new ArrayList<>();
    for (Class<?> type = mock.getClass(); type != null; type = type.getSuperclass()) {
      Collections.addAll(
          methods,
          PowerScope.isJdk(type) || scope.isIsolated(type)
              ? type.getDeclaredMethods()
              : new Method[0]);
    }
    if (standIn != mock) {
      Collections.addAll(methods, mock.getClass().getMethods());
      scope.mockitoCalls.watch();
    }
    scope.redirection.watch(
        methods.stream().filter(method -> isOursToAnswer(method, standIn != mock)).toList());
    return mock;
  }

  private boolean isOursToAnswer(Method method, boolean isBlank) {
    int modifiers = method.getModifiers();
    if (Modifier.isStatic(modifiers)
        || method.isSynthetic()
        || (method.getDeclaringClass() == Object.class && Modifier.isFinal(modifiers))
        || method.getDeclaringClass().getName().contains("$MockitoMock$")) {
      return false;
    }
    return Modifier.isPrivate(modifiers)
        ? scope.isPrepared(method.getDeclaringClass()) || named.contains(method)
        : isBlank
            || ((isEquals(method) || isHashCode(method))
                && PowerScope.isJdk(method.getDeclaringClass()))
            || (Modifier.isFinal(modifiers) && !MockMaker.MOCKS_FINALS && !staysReal(method));
  }

  /**
   * Tests rely on a final method of a class that they have not prepared to call the mocked ones.
   */
  private boolean staysReal(Method finalMethod) {
    Class<?> owner = finalMethod.getDeclaringClass();
    return scope.isIsolated(owner) && !scope.isPrepared(owner) && !named.contains(finalMethod);
  }

  private static boolean isHashCode(Method method) {
    return method.getName().equals("hashCode") && method.getParameterCount() == 0;
  }

  private static boolean isEquals(Method method) {
    return method.getName().equals("equals")
        && List.of(method.getParameterTypes()).equals(List.of(Object.class));
  }

  @Nullable Object standInFor(Object mock) {
    return standIns.get(mock);
  }

  /** Null if this is no stand-in of another object. */
  @Nullable Object mockBehind(Object standIn) {
    synchronized (standIns) {
      return standIns.entrySet().stream()
          .filter(entry -> entry.getValue() == standIn)
          .map(Map.Entry::getKey)
          .findFirst()
          .orElse(null);
    }
  }

  @Override
  public @Nullable Object answer(Use use) throws Throwable {
    Object mock = use.receiver();
    Object standIn = mock == null ? null : standIns.get(mock);
    if (mock == null
        || standIn == null
        || !(use.member() instanceof Method method)
        || !isOursToAnswer(method, standIn != mock)) {
      return PASS;
    }
    // PowerMock cannot change the JDK's final methods, and so mocks them only in prepared callers.
    if (Modifier.isFinal(method.getModifiers())
        && PowerScope.isJdk(method.getDeclaringClass())
        && !scope.isPrepared(use.caller())
        && !(standIn != mock && PowerScope.isJdk(mock.getClass()))
        && !method.getName().matches("equals|hashCode")) {
      return PASS;
    }
    // Unlike Mockito, PowerMock lets the JDK's equals and hashCode be stubbed, where a prepared
    // class calls them.
    if (isEquals(method)) {
      return (scope.isPrepared(use.caller())
              && Boolean.TRUE.equals(StandIns.handle(standIn, method, use.args(), () -> false)))
          || use.args()[0] == mock;
    }
    if (isHashCode(method)) {
      Object stubbed =
          scope.isPrepared(use.caller())
              ? StandIns.handle(standIn, method, use.args(), () -> 0)
              : null;
      return stubbed == null || stubbed.equals(0) ? System.identityHashCode(mock) : stubbed;
    }
    return StandIns.handle(standIn, use);
  }

  void clear() {
    standIns.clear();
    named.clear();
  }
}
