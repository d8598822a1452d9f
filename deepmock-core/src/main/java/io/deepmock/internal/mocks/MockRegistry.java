package io.deepmock.internal.mocks;

import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.member.Generics;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows a scope's mocks and spies, by identity. */
public final class MockRegistry implements Inspector.MockNames {
  private static final int DEEP_STEPS = 4;

  private final Map<Identity, Mock> mocks = new ConcurrentHashMap<>();

  private static final class Identity {
    final Object object;

    Identity(Object object) {
      this.object = object;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Identity identity && identity.object == object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }
  }

  void add(Object object, Mock mock) {
    mocks.put(new Identity(object), mock);
  }

  public @Nullable Mock of(Object object) {
    return mocks.isEmpty() ? null : mocks.get(new Identity(object));
  }

  @Override
  public @Nullable String nameOf(Object value) {
    Mock mock = of(value);
    return mock == null || mock.kind == Mock.Kind.SPY ? null : mock.name;
  }

  /** The name of a mock or a spy. */
  public String titleOf(Object object) {
    return Objects.requireNonNull(of(object)).name;
  }

  /** Whether the object is this mock, or is chained from it. */
  public boolean isOrDescendsFrom(@Nullable Object object, Object ancestor) {
    Object current = object;
    while (current != null && current != ancestor) {
      Mock mock = of(current);
      current = mock == null ? null : mock.parent;
    }
    return current != null;
  }

  /**
   * The classes of this mock and of those chained from it; for null, of all mocks. A deep mock also
   * stands for the mocks that it has not given yet.
   */
  public Set<Class<?>> typesFrom(@Nullable Object ancestor) {
    Set<Class<?>> types = new HashSet<>();
    mocks.forEach(
        (key, mock) -> {
          if (ancestor == null || isOrDescendsFrom(key.object, ancestor)) {
            types.add(key.object.getClass());
            if (mock.kind == Mock.Kind.DEEP) {
              addResultTypes(key.object.getClass(), types, DEEP_STEPS);
            }
          }
        });
    return types;
  }

  private static void addResultTypes(Class<?> type, Set<Class<?>> types, int steps) {
    try {
      for (Method method : type.getMethods()) {
        Class<?> result = Generics.of(type).erase(method.getGenericReturnType());
        if (MockClasses.canMock(result) && types.add(result) && steps > 1) {
          addResultTypes(result, types, steps - 1);
        }
      }
    } catch (LinkageError | TypeNotPresentException absent) {
      // A type that is absent has no mocks.
    }
  }
}
