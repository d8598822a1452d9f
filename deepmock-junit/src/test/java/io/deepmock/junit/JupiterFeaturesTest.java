package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.testkit.engine.EventConditions.container;
import static org.junit.platform.testkit.engine.EventConditions.dynamicTestRegistered;
import static org.junit.platform.testkit.engine.EventConditions.engine;
import static org.junit.platform.testkit.engine.EventConditions.event;
import static org.junit.platform.testkit.engine.EventConditions.finishedSuccessfully;
import static org.junit.platform.testkit.engine.EventConditions.started;
import static org.junit.platform.testkit.engine.EventConditions.test;

import io.deepmock.junit.cases.Cases;
import io.deepmock.junit.cases.Features;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.testkit.engine.EngineTestKit;

class JupiterFeaturesTest {

  @ParameterizedTest
  @ValueSource(classes = {Features.PerTest.class, Features.PerClass.class})
  void eventsAndExtensionsAreThoseOfPlainJupiter(Class<?> isolated) {
    Launch plain = Launch.of(Features.Plain.class);
    Launch launch = Launch.of(isolated);
    assertThat(plain.events).hasSizeGreaterThan(60);
    assertThat(launch.events).isEqualTo(plain.events);
    assertThat(launch.failures)
        .extracting(Object::getClass)
        .isEqualTo(plain.failures.stream().map(Object::getClass).toList());
    // Past a failure threshold no scope is opened, so no watcher hears of the skipped row.
    Predicate<String> ran = entry -> !entry.startsWith("disabled repetition");
    assertThat(launch.log.stream().filter(ran))
        .containsExactlyElementsOf(plain.log.stream().filter(ran).toList());
  }

  @Test
  void aClassIsReportedOnceThoughItRunsInThreeScopes() {
    EngineTestKit.engine("deepmock")
        .selectors(selectClass(Cases.Lifecycle.class))
        .execute()
        .allEvents()
        .assertEventsMatchExactly(
            event(engine(), started()),
            event(container(Cases.Lifecycle.class), started()),
            event(test("first"), started()),
            event(test("first"), finishedSuccessfully()),
            event(container("second"), started()),
            event(dynamicTestRegistered("#1")),
            event(test("#1"), started()),
            event(test("#1"), finishedSuccessfully()),
            event(dynamicTestRegistered("#2")),
            event(test("#2"), started()),
            event(test("#2"), finishedSuccessfully()),
            event(container("second"), finishedSuccessfully()),
            event(container(Cases.Lifecycle.class), finishedSuccessfully()),
            event(engine(), finishedSuccessfully()));
  }

  @Test
  void eachTestAndRowHasAFreshScopeAndTheRealClassIsNeverInitialized() {
    assertThat(String.join(", ", Launch.of(Cases.Lifecycle.class).log))
        .isEqualTo(
            "init Ann, beforeAll 0, beforeEach true, first 1, afterAll 2, "
                + "init Ann, beforeAll 0, beforeEach true, second x 1, afterAll 2, "
                + "init Ann, beforeAll 0, beforeEach true, second y 1, afterAll 2");
  }

  @Test
  void perClassKeepsOneScopeAndTheMethodOrder() {
    assertThat(Launch.of(Cases.OneScope.class).log).containsExactly("b 0", "b 1", "a 2", "c 3");
  }

  @Test
  void plainAndIsolatedTestsMixAlsoInASuite() {
    for (Class<?> start : List.of(Cases.Mixed.class, Cases.AllMixed.class)) {
      Launch launch = Launch.of(start);
      assertThat(launch.log)
          .containsExactly("beforeAll false", "a real", "beforeAll true", "b Ann", "c real");
      assertThat(launch.outcomes())
          .startsWith("SUCCESSFUL a", "SUCCESSFUL b", "SUCCESSFUL c", "SUCCESSFUL Mixed")
          .allMatch(event -> event.startsWith("SUCCESSFUL"));
    }
  }

  @Test
  void eachTestOfEachRowOfAParameterizedClassIsFresh() {
    Launch launch = Launch.of(Cases.Rows.class);
    assertThat(launch.log).containsExactly("p 0", "p1 0", "p2 0", "q 0", "q1 0", "q2 0");
    assertThat(launch.outcomes()).hasSize(11).allMatch(event -> event.startsWith("SUCCESSFUL"));
  }

  @Test
  void inALargeClassEachTestStillRunsAndCanCallAnother(@TempDir Path directory) throws Exception {
    String tests =
        IntStream.range(0, 70)
            .mapToObj(i -> "@org.junit.jupiter.api.Test void t" + i + "() { t(); }")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            directory.resolve("Large.java"),
            """
        @io.deepmock.junit.IsolatedMocks class Large {
          static int runs;
          @org.junit.jupiter.api.BeforeEach void before() { runs++; }
          @org.junit.jupiter.api.Test void t() { io.deepmock.junit.cases.Log.add(runs); }
          %s
        }"""
                .formatted(tests));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(Launch.of(loader.loadClass("Large")).log).hasSize(71).containsOnly("1");
    }
  }

  @Test
  void attributesShapeTheScope() {
    assertThat(Launch.of(Cases.Attributes.class).outcomes())
        .hasSize(5)
        .allMatch(event -> event.startsWith("SUCCESSFUL"));
  }

  @Test
  void runsInParallelAndHonoursResourceLocks() {
    System.getProperties().put("deepmock.test.barrier", new CyclicBarrier(2));
    try {
      String prefix = "junit.jupiter.execution.parallel.";
      Launch launch =
          Launch.of(
              Map.of(
                  prefix + "enabled",
                  "true",
                  prefix + "mode.default",
                  "concurrent",
                  prefix + "config.strategy",
                  "fixed",
                  prefix + "config.fixed.parallelism",
                  "6"),
              selectClass(Cases.Parallel.class));
      assertThat(launch.outcomes()).hasSize(10).allMatch(event -> event.startsWith("SUCCESSFUL"));
      assertThat(String.join("", launch.log)).isEqualTo("inout".repeat(4));
    } finally {
      System.getProperties().remove("deepmock.test.barrier");
    }
  }
}
