package io.deepmock.junit.internal.extension;

import io.deepmock.MisuseException;
import java.util.Objects;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/**
 * Whether this JUnit has what the engine needs. It loads on any version, as plain tests must still
 * run.
 */
public final class JUnitVersion {
  private static final boolean SUPPORTED = hasFailureThreshold();

  private JUnitVersion() {}

  public static boolean isSupported() {
    return SUPPORTED;
  }

  /** That attribute came with JUnit 5.10. A jar's manifest would not do, since shading drops it. */
  private static boolean hasFailureThreshold() {
    try {
      return RepeatedTest.class.getMethod("failureThreshold") != null;
    } catch (NoSuchMethodException | NoClassDefFoundError older) {
      return false;
    }
  }

  static MisuseException refusal(Class<?> test) {
    return new MisuseException(
        test.getName()
            + " uses @IsolatedMocks, which needs JUnit 5.10 or later, but this run has "
            + Objects.requireNonNullElse(
                Test.class.getPackage().getImplementationVersion(), "an older one")
            + ".\nRaise your JUnit version, or open the scope with MockScope.run(scope -> ...).");
  }
}
