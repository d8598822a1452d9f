package io.deepmock.internal.member;

import java.lang.reflect.Method;
import java.util.Optional;

/** Recognizes Mockito's mocks, without starting Mockito where it is not in use. */
public final class ForeignMocks {
  private static final String DISPATCHER =
      "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

  private static final ClassValue<Optional<Method>> IS_MOCK =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          try {
            return Optional.of(
                Class.forName("org.mockito.internal.util.MockUtil", false, type.getClassLoader())
                    .getMethod("isMock", Object.class));
          } catch (ReflectiveOperationException absent) {
            return Optional.empty();
          }
        }
      };

  private static volatile boolean running;

  private ForeignMocks() {}

  /** Mockito's inline mock maker puts this class on the boot class path when it starts. */
  public static boolean isMockitoRunning() {
    try {
      running = running || Class.forName(DISPATCHER, false, null) != null;
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** The last answer of {@link #isMockitoRunning}, which is slow while it is no. */
  public static boolean wasSeenRunning() {
    return running;
  }

  public static boolean isMock(Object value) {
    return isMock(value, IS_MOCK.get(value.getClass()).isPresent() && isMockitoRunning());
  }

  public static boolean isMock(Object value, boolean mockitoIsRunning) {
    if (value.getClass().getName().contains("$MockitoMock$")) {
      return true;
    }
    Optional<Method> isMock = mockitoIsRunning ? IS_MOCK.get(value.getClass()) : Optional.empty();
    try {
      return isMock.isPresent() && (Boolean) isMock.get().invoke(null, value);
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
