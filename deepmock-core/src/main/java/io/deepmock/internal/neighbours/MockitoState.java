package io.deepmock.internal.neighbours;

import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;

/**
 * Ends what a scope's code has left under way in a shared Mockito, where it would spoil later
 * tests.
 */
public final class MockitoState implements Neighbour {
  private final ScopeLoader loader;
  private final Queue<Object> opened = new ConcurrentLinkedQueue<>();

  MockitoState(ScopeLoader loader) {
    this.loader = loader;
  }

  /** Takes a static mock, a construction mock, a session, or what {@code openMocks} gives. */
  public void opened(Object thing) {
    opened.add(thing);
  }

  @Override
  public void release(Predicate<Object> handedOut) {
    if (!MockitoCaches.areUsedBy(loader)) {
      return;
    }
    for (Object thing : opened) {
      if (!handedOut.test(thing)) {
        quietly(thing instanceof AutoCloseable closeable ? closeable : () -> finish(thing));
      }
    }
    quietly(this::resetThread);
  }

  /**
   * Mockito drops a listener that is marked dirty. Finishing the session would report on its stubs.
   */
  private static void finish(Object session) throws ReflectiveOperationException {
    Object listener = MockitoCaches.read(session, "listener");
    listener.getClass().getMethod("setListenerDirty").invoke(listener);
    if (MockitoCaches.read(session, "closeables") instanceof List<?> mocks) {
      mocks.forEach(mock -> quietly((AutoCloseable) mock));
    }
  }

  /**
   * A stubbing, a verification and matchers wait in a thread-local for the next call on any mock.
   */
  private void resetThread() throws ReflectiveOperationException {
    Object progress =
        Class.forName("org.mockito.internal.progress.ThreadSafeMockingProgress", true, loader)
            .getMethod("mockingProgress")
            .invoke(null);
    progress.getClass().getMethod("reset").invoke(progress);
    progress.getClass().getMethod("resetOngoingStubbing").invoke(progress);
  }

  private static void quietly(AutoCloseable end) {
    try {
      end.close();
    } catch (Exception | LinkageError endedAlready) {
      // The test has closed it, as it should, or this Mockito is too old to keep such state.
    }
  }
}
