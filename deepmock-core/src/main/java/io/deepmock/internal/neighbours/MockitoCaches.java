package io.deepmock.internal.neighbours;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.ForeignMocks;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps Mockito's caches, which all scopes share, from holding on to one scope's classes. */
public final class MockitoCaches implements Neighbour {
  private static final String MOCKITO = "org.mockito.";

  private final ScopeLoader loader;
  private volatile boolean isUsed;

  MockitoCaches(ScopeLoader loader) {
    this.loader = loader;
  }

  /** Whether the scope's code has linked to one of Mockito's classes. */
  public static boolean areUsedBy(ScopeLoader loader) {
    return loader.neighbour(MockitoCaches.class).isUsed;
  }

  @Override
  public void asked(String className) {
    if (!isUsed && className.startsWith(MOCKITO)) {
      isUsed = true;
      forgetNames();
    }
  }

  /**
   * Mockito makes objects through a cache by class name, which would give them an earlier scope's.
   */
  private void forgetNames() {
    try {
      Object objenesis =
          read(
              read(shared("internal.creation.instance.DefaultInstantiatorProvider"), "INSTANCE"),
              "objenesis");
      RawFields.set(fieldOf(objenesis, "cache"), objenesis, null);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherVersion) {
      // Such a Mockito has no such cache, or is isolated and has one for each scope.
    }
  }

  /**
   * An inline mock's handler refers to its class, and so to the static field that may hold the
   * mock.
   */
  private void releaseMocks(Predicate<Object> handedOut) {
    try {
      if (!ForeignMocks.isMockitoRunning()) {
        return;
      }
      Object maker = read(shared("internal.util.MockUtil"), "defaultMockMaker");
      Object mocks = read(read(maker, "inlineDelegateByteBuddyMockMaker"), "mocks");
      Method remove = mocks.getClass().getMethod("remove", Object.class);
      for (Object entry : (Iterable<?>) mocks) {
        Object mock = ((Map.Entry<?, ?>) entry).getKey();
        if (mock.getClass().getClassLoader() == loader && !handedOut.test(mock)) {
          remove.invoke(mocks, mock);
        }
      }
      mocks.getClass().getMethod("expungeStaleEntries").invoke(mocks);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherMaker) {
      // Only the inline mock maker keeps its mocks.
    }
  }

  @Override
  public void release(Predicate<Object> handedOut) {
    if (!isUsed) {
      return;
    }
    releaseMocks(handedOut);
    try {
      if (read(shared("plugins.DoNotMockEnforcer$Cache"), "MOCKABLE_TYPES")
          instanceof Set<?> types) {
        types.removeIf(
            type -> type instanceof Class<?> mocked && mocked.getClassLoader() == loader);
      }
    } catch (ReflectiveOperationException | LinkageError otherVersion) {
      // An older Mockito does not remember which types it may mock.
    }
  }

  private Class<?> shared(String name) throws ClassNotFoundException {
    if (loader.blueprint().isIsolated(MOCKITO + name)) {
      throw new ClassNotFoundException(name);
    }
    return Class.forName(MOCKITO + name, true, loader.getParent());
  }

  /** A static field of a class, or else a field of the object. */
  static Object read(Object from, String name) throws ReflectiveOperationException {
    return fieldOf(from, name).get(from);
  }

  private static Field fieldOf(Object from, String name) throws NoSuchFieldException {
    for (Class<?> type = from instanceof Class<?> given ? given : from.getClass();
        type != null;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return field;
        }
      }
    }
    throw new NoSuchFieldException(name);
  }
}
