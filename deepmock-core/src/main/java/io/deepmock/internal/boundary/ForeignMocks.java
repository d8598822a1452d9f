package io.deepmock.internal.boundary;

import java.lang.reflect.Method;
import java.util.Optional;

/** Recognizes Mockito's mocks, without starting Mockito where it is not in use. */
final class ForeignMocks {
  private static final String DISPATCHER =
      "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

  private static final ClassValue<Optional<Method>> IS_MOCK =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          try {
            return Optional.of(
                Class.forName("org.mockito.internal.util.MockUtil", true, type.getClassLoader())
                    .getMethod("isMock", Object.class));
          } catch (ReflectiveOperationException absent) {
            return Optional.empty();
          }
        }
      };

  private ForeignMocks() {}

  /** Mockito's inline mock maker puts this class on the boot class path when it starts. */
  static boolean isMockitoRunning() {
    try {
      return Class.forName(DISPATCHER, false, null) != null;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  static boolean isMock(Object value, boolean mockitoIsRunning) {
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
