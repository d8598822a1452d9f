package io.deepmock.junit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.junit.IsolatedMocks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.junit.jupiter.MockitoExtension;

/** Jupiter's features, written once, to run with and without the annotation. */
@TestMethodOrder(MethodOrderer.MethodName.class)
@ExtendWith({MockitoExtension.class, Features.Watcher.class})
public abstract class Features {

  enum Color {
    RED,
    GREEN
  }

  record Point(int x) {}

  static class Greeter {
    String greet() {
      return "real";
    }
  }

  static class Watcher implements TestWatcher {
    @Override
    public void testSuccessful(ExtensionContext context) {
      Log.add("passed " + context.getDisplayName());
    }

    @Override
    public void testAborted(ExtensionContext context, Throwable cause) {
      Log.add("aborted " + context.getDisplayName());
    }

    @Override
    public void testDisabled(ExtensionContext context, Optional<String> reason) {
      Log.add("disabled " + context.getDisplayName());
    }
  }

  @RegisterExtension
  final BeforeEachCallback extension = context -> context.publishReportEntry("extension", "ran");

  @Mock Greeter greeter;

  @Test
  @DisplayName("a name")
  @SuppressWarnings("DirectInvocationOnMock")
  void a(TestReporter reporter, @TempDir Path directory) {
    Mockito.when(greeter.greet()).thenReturn("mocked");
    reporter.publishEntry("greeting", greeter.greet());
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource
  void byEnum(Color color) {
    assertThat(color).isEqualTo(Color.RED);
  }

  static Stream<Point> points() {
    return Stream.of(new Point(1), new Point(2));
  }

  @ParameterizedTest
  @MethodSource("points")
  void byRecord(Point point) {
    Assumptions.assumeTrue(point.x() == 1);
  }

  static Stream<Point> broken() {
    throw new IllegalStateException("no rows");
  }

  @ParameterizedTest
  @MethodSource("broken")
  void byBrokenSource(Point point) {}

  @ParameterizedTest
  @ValueSource(ints = 1)
  @Disabled("not now")
  void disabledTemplate(int value) {}

  static boolean never() {
    return false;
  }

  @Test
  @EnabledIf(value = "never", disabledReason = "never")
  void conditional() {}

  @TestFactory
  Stream<DynamicContainer> factory() {
    return Stream.of(
        DynamicContainer.dynamicContainer(
            "group",
            List.of(
                DynamicTest.dynamicTest("passes", () -> {}),
                DynamicTest.dynamicTest("fails", () -> assertThat(1).isZero()))));
  }

  @RepeatedTest(value = 4, failureThreshold = 2)
  void repeated(RepetitionInfo repetition) {
    assertThat(repetition.getCurrentRepetition()).isEqualTo(1);
  }

  @Test
  @Timeout(value = 50, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SAME_THREAD)
  void timesOut() throws InterruptedException {
    Thread.sleep(60_000);
  }

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class Inner {
    @Test
    void nested() {
      assertThat(greeter).isNotNull();
    }

    @Nested
    @Disabled("all of it")
    class Off {
      @Test
      void one() {}

      @Test
      void two() {}
    }
  }

  /** The reference. */
  @DisplayName("Features")
  public static class Plain extends Features {}

  /** A scope for each test. */
  @DisplayName("Features")
  @IsolatedMocks
  public static class PerTest extends Features {}

  /** One scope. */
  @DisplayName("Features")
  @IsolatedMocks(per = IsolatedMocks.Per.CLASS)
  public static class PerClass extends Features {}
}
