package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.jupiter.Jupiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** The configuration parameter that isolates every test. */
final class WholeSuite {
  static final String KEY = "deepmock.isolate.tests";

  static final String OFF = "none";

  private WholeSuite() {}

  @IsolatedMocks(per = IsolatedMocks.Per.CLASS, restoreJvm = true)
  private interface PerClass {}

  @IsolatedMocks(restoreJvm = true)
  private interface PerTest {}

  /** What stands around every top-level class; null if the parameter is off. */
  static @Nullable ScopeOptions isolationIn(ConfigurationParameters configuration) {
    String value = configuration.get(KEY).orElse(OFF);
    return switch (value.strip().toLowerCase(Locale.ROOT)) {
      case OFF -> null;
      case "class" -> optionsOf(PerClass.class);
      case "test" -> optionsOf(PerTest.class);
      default ->
          throw new MisuseException(
              "\"" + value + "\" is not a value for " + KEY + ".\nWrite class, test or none.");
    };
  }

  private static ScopeOptions optionsOf(Class<?> annotated) {
    return ScopeOptions.NONE.and(annotated.getAnnotation(IsolatedMocks.class)).unasked();
  }

  /**
   * Such a test has no annotation, and so no extension that would fail it.
   *
   * @param setting the Launcher's, which holds unless a suite has its own
   */
  static void refuseIfLeftToJupiter(TestDescriptor test, String setting) {
    if (!(test.isTest() || test.mayRegisterTests())
        || !Ids.engineOf(test.getUniqueId()).equals(Jupiter.ID)) {
      return;
    }
    List<Class<?>> classes = new ArrayList<>();
    TestDescriptor root = test;
    while (!root.getUniqueId().getLastSegment().getType().equals("engine")) {
      if (root.getSource().orElse(null) instanceof ClassSource type) {
        classes.add(type.getJavaClass());
      }
      root = root.getParent().orElseThrow();
    }
    String inForce = root.isRoot() ? setting : Jupiter.settingOf(root, KEY).orElse(setting);
    if (inForce.strip().equalsIgnoreCase(OFF) || classes.stream().anyMatch(Planned::isExempt)) {
      return;
    }
    throw new MisuseException(
        KEY
            + " is set, but the test engine \"deepmock\" did not take "
            + test.getDisplayName()
            + ", so it would run unisolated.\nIf the build or a @Suite lists engines, add deepmock. A suite with @DisableParentConfigurationParameters needs the setting as a @ConfigurationParameter. It also needs JUnit 5.10 or later.");
  }
}
