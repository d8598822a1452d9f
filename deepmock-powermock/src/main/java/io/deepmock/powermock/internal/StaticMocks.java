package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.mock.MockCreationSettings;
import org.mockito.stubbing.Answer;
import org.powermock.api.mockito.ClassNotPreparedException;

/** The classes whose static methods are mocked. */
public final class StaticMocks implements Redirect {
  /** PowerMock takes a call on a mocked class's {@code Class} object for one of the class's own. */
  private static final List<Method> OF_THE_CLASS_OBJECT =
      Stream.of(Class.class.getMethods())
          .filter(
              method ->
                  method
                      .getName()
                      .matches(
                          "getResource|getResourceAsStream|getClassLoader|getProtectionDomain|getPackage"))
          .toList();

  private final PowerScope scope;
  private final Map<Class<?>, Object> standIns = new ConcurrentHashMap<>();

  StaticMocks(PowerScope scope) {
    this.scope = scope;
  }

  public void mock(Class<?> type, Answer<?> unstubbed) {
    mock(type, StandIns.namedAfter(type, unstubbed));
  }

  public void mock(Class<?> type, MockSettings settings) {
    // A spy changes nothing until it is stubbed, so PowerMock lets one of any class be made.
    if (!scope.isIsolated(type)
        || !(settings instanceof MockCreationSettings<?> given
            && given.getDefaultAnswer() == Mockito.CALLS_REAL_METHODS)) {
      scope.requirePrepared(type);
    }
    try {
      // Now, so that the class's static state comes from its real methods.
      Class.forName(type.getName(), true, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new ClassNotPreparedException(
          type.getName() + " has no static methods of its own to mock.");
    }
    standIns.put(type, StandIns.create(settings));
    scope.redirection.watch(
        Stream.of(type.getDeclaredMethods())
            .filter(method -> Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
            .toList());
    scope.redirection.watch(OF_THE_CLASS_OBJECT);
    scope.mockitoCalls.watch();
  }

  @Nullable Object standInFor(Class<?> type) {
    return standIns.get(type);
  }

  @Nullable Class<?> classBehind(Object standIn) {
    return standIns.keySet().stream()
        .filter(type -> standIns.get(type) == standIn)
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable Object answer(Use use) throws Throwable {
    Object standIn =
        !(use.member() instanceof Method method)
            ? null
            : Modifier.isStatic(method.getModifiers())
                ? standIns.get(method.getDeclaringClass())
                : use.receiver() instanceof Class<?> type && OF_THE_CLASS_OBJECT.contains(method)
                    ? standIns.get(type)
                    : null;
    return standIn == null || !scope.reaches(use) ? PASS : StandIns.handle(standIn, use);
  }

  void clear() {
    standIns.clear();
  }
}
