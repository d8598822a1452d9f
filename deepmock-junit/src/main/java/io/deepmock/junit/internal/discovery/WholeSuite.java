package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.internal.descriptor.Discovered;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;

/** The configuration parameter that isolates every test. */
final class WholeSuite {
  static final String KEY = "deepmock.isolate.tests";

  private WholeSuite() {}

  @IsolatedMocks(per = IsolatedMocks.Per.CLASS, restoreJvm = true)
  private interface PerClass {}

  @IsolatedMocks(restoreJvm = true)
  private interface PerTest {}

  /** What stands around every top-level class; null if the parameter is off. */
  static @Nullable ScopeOptions isolationIn(ConfigurationParameters configuration) {
    String value = configuration.get(KEY).orElse("none");
    return switch (value.strip().toLowerCase(Locale.ROOT)) {
      case "none" -> null;
      case "class" -> Discovered.optionsOf(PerClass.class, null);
      case "test" -> Discovered.optionsOf(PerTest.class, null);
      default ->
          throw new MisuseException(
              "\"" + value + "\" is not a value for " + KEY + ".\nWrite class, test or none.");
    };
  }
}
