package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Internals;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.jupiter.Jupiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** The configuration parameter that isolates every test. */
final class WholeSuite {
  static final String KEY = TestScope.SUITE_SETTING;

  static final String OFF = "none";

  private WholeSuite() {}

  @IsolatedMocks(per = IsolatedMocks.Per.CLASS, restoreJvm = true)
  private interface PerClass {}

  @IsolatedMocks(restoreJvm = true)
  private interface PerTest {}

  /** What stands around every top-level class; null if the parameter is off. */
  static @Nullable ScopeOptions isolationIn(ConfigurationParameters configuration) {
    return isolationOf(configuration.get(KEY).orElse(OFF));
  }

  private static @Nullable ScopeOptions isolationOf(String value) {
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
   * Sees to a test that our engine has not taken.
   *
   * @param setting the Launcher's, which holds unless a suite has its own
   */
  static void cover(TestDescriptor test, String setting) {
    String engine = Ids.engineOf(test.getUniqueId());
    if (!(test.isTest() || test.mayRegisterTests())
        || test.isRoot()
        || engine.matches("deepmock|junit-platform-suite")) {
      return;
    }
    List<Class<?>> classes = new ArrayList<>();
    TestDescriptor top = test;
    TestDescriptor root = test;
    while (!root.getUniqueId().getLastSegment().getType().equals("engine")) {
      if (root.getSource().orElse(null) instanceof ClassSource type) {
        classes.add(type.getJavaClass());
      }
      top = root;
      root = root.getParent().orElseThrow();
    }
    String inForce = root.getParent().flatMap(WholeSuite::settingOf).orElse(setting);
    ScopeOptions options = isolationOf(inForce);
    // A JUnit 4 suite runs as a whole, whatever its members say.
    if (options == null
        || (engine.equals(OtherEngines.VINTAGE) && !classes.isEmpty()
                ? Stream.of(classes.get(classes.size() - 1))
                : classes.stream())
            .anyMatch(Planned::isExempt)) {
      return;
    }
    if (engine.equals(Jupiter.ID)) {
      // Such a test has no annotation, and so no extension that would fail it.
      throw new MisuseException(
          KEY
              + " is set, but the test engine \"deepmock\" did not take "
              + test.getDisplayName()
              + ", so it would run unisolated.\nIf the build or a @Suite lists engines, add deepmock. A suite with @DisableParentConfigurationParameters needs the setting as a @ConfigurationParameter. It also needs JUnit 5.10 or later.");
    }
    OtherEngines.isolate(engine, top, options, inForce);
  }

  /** No API tells the configuration that a {@code @Suite} gives its engines. */
  private static Optional<String> settingOf(TestDescriptor suite) {
    return suite.getChildren().stream()
        .flatMap(engine -> Jupiter.settingOf(engine, KEY).stream())
        .findFirst()
        .or(
            () ->
                Internals.field(
                            Internals.field(
                                Internals.field(suite, "discoveryRequestBuilder"), "delegate"),
                            "configurationParameters")
                        instanceof Map<?, ?> own
                    ? Optional.ofNullable((String) own.get(KEY))
                    : Optional.empty());
  }
}
