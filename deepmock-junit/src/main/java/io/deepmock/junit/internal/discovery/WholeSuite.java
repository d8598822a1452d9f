package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.WithoutIsolation;
import io.deepmock.junit.internal.jupiter.Jupiter;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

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
      case "class" -> optionsOf(PerClass.class, configuration);
      case "test" -> optionsOf(PerTest.class, configuration);
      default ->
          throw new MisuseException(
              "\"" + value + "\" is not a value for " + KEY + ".\nWrite class, test or none.");
    };
  }

  /** An extension that JUnit finds by itself may patch, though no test names it. */
  private static ScopeOptions optionsOf(Class<?> annotated, ConfigurationParameters configuration) {
    ScopeOptions options = ScopeOptions.NONE.and(annotated.getAnnotation(IsolatedMocks.class));
    return NestedConfiguration.detectsExtensions(configuration)
        ? options
        : options.leanIfPossible();
  }

  static boolean isOn(ConfigurationParameters configuration) {
    return !configuration.get(KEY).orElse("none").strip().equalsIgnoreCase("none");
  }

  /** Such a test has no annotation, and so no extension that would fail it. */
  static void refuseIfLeftToJupiter(TestDescriptor test) {
    if (!test.getUniqueId().getEngineId().orElse("").equals(Jupiter.ID)
        || !(test.getSource().orElse(null) instanceof MethodSource)) {
      return;
    }
    for (TestDescriptor around = test; around != null; around = around.getParent().orElse(null)) {
      if (around.getSource().orElse(null) instanceof ClassSource type
          && AnnotationSupport.isAnnotated(type.getJavaClass(), WithoutIsolation.class)) {
        return;
      }
    }
    throw new MisuseException(
        KEY
            + " is set, but the test engine \"deepmock\" did not take "
            + test.getDisplayName()
            + ", so it would run unisolated.\nIf the build lists engines, add deepmock. It also needs JUnit 5.10 or later.");
  }
}
