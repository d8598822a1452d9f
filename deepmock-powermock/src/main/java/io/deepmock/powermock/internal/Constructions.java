package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The classes whose {@code new} is mocked, in prepared classes. */
public final class Constructions implements Redirect {
  private final PowerScope scope;
  private final Map<Class<?>, MockedConstructors<?>> byClass = new ConcurrentHashMap<>();

  Constructions(PowerScope scope) {
    this.scope = scope;
  }

  @SuppressWarnings("unchecked")
  public <T> MockedConstructors<T> mock(Class<T> type) {
    scope.redirection.watch(List.of(type.getDeclaredConstructors()));
    byClass.putIfAbsent(type, new MockedConstructors<>(type));
    return (MockedConstructors<T>) Objects.requireNonNull(byClass.get(type));
  }

  /** Null if {@code whenNew} was not used on the class. */
  public @Nullable MockedConstructors<?> of(Class<?> type) {
    return byClass.get(type);
  }

  @Override
  public @Nullable Object answer(Use use) throws Throwable {
    MockedConstructors<?> mocked =
        use.member() instanceof Constructor<?> && scope.isPrepared(use.caller())
            ? byClass.get(use.member().getDeclaringClass())
            : null;
    return mocked == null || !mocked.isStubbed()
        ? PASS
        : mocked.construct((Constructor<?>) use.member(), use.args());
  }

  void clear() {
    byClass.clear();
  }
}
