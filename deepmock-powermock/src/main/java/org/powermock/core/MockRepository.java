package org.powermock.core;

import io.deepmock.powermock.internal.PowerScope;
import java.util.Optional;

/** The one part of PowerMock's store of mocks that tests use. */
public class MockRepository {
  /** Ends what the running test has mocked. */
  public static void clear() {
    Optional.ofNullable(PowerScope.current()).ifPresent(PowerScope::endTest);
  }
}
