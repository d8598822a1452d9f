package io.deepmock.junit4.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mockito.MockingDetails;
import org.mockito.Mockito;
import org.mockito.exceptions.misusing.UnnecessaryStubbingException;
import org.mockito.listeners.MockCreationListener;
import org.mockito.quality.Strictness;
import org.mockito.stubbing.Stubbing;

/**
 * Reports unused stubs as Mockito's strict runner does. That runner does not look when it runs only
 * some of a class's tests, as it does in each scope. A stub counts as used if any test used it.
 */
final class UnusedStubs {
  private static final String RUNNER = "org.mockito.junit.MockitoJUnitRunner";

  private final Set<String> used = new HashSet<>();
  private final Set<String> unused = new LinkedHashSet<>();

  static boolean isMockitos(Class<?> delegate) {
    return delegate.getName().startsWith(RUNNER);
  }

  static boolean areReportedBy(Class<?> delegate) {
    List<String> lineage =
        Stream.<Class<?>>iterate(delegate, Objects::nonNull, Class::getSuperclass)
            .map(Class::getName)
            .toList();
    return lineage.contains(RUNNER) && !lineage.contains(RUNNER + "$Silent");
  }

  void during(Runnable tests) {
    WithMockito.watch(tests, used, unused);
  }

  /** Null if every stub was used. */
  @Nullable Throwable failure(Class<?> testClass) {
    unused.removeAll(used);
    return unused.isEmpty()
        ? null
        : WithMockito.failure(
            "\nUnnecessary stubbings in "
                + testClass.getSimpleName()
                + ", which no test used:\n  "
                + String.join("\n  ", unused)
                + "\nRemove them, or make them lenient.");
  }

  /** Apart, so that the runner loads without Mockito. */
  private static final class WithMockito {
    static void watch(Runnable tests, Set<String> used, Set<String> unused) {
      List<Object> mocks = new ArrayList<>();
      MockCreationListener listener = (mock, settings) -> mocks.add(mock);
      Mockito.framework().addListener(listener);
      try {
        tests.run();
      } finally {
        Mockito.framework().removeListener(listener);
      }
      for (Object mock : mocks) {
        MockingDetails details = Mockito.mockingDetails(mock);
        for (Stubbing stub : details.isMock() ? details.getStubbings() : List.<Stubbing>of()) {
          (stub.wasUsed() || stub.getStrictness() == Strictness.LENIENT ? used : unused)
              .add(stub.getInvocation().getLocation().toString());
        }
      }
    }

    static Throwable failure(String message) {
      return new UnnecessaryStubbingException(message);
    }
  }
}
