package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.deepmock.junit.cases.Log;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs generated classes under Jupiter alone and under the engine, and compares all that is told.
 */
class AsUnderJupiterTest {
  private static final String PARALLEL = "junit.jupiter.execution.parallel.";
  private static final List<String> ON_MEMBERS =
      List.of("", "", "", "@IsolatedMocks", "@IsolatedMocks(per = IsolatedMocks.Per.CLASS)");

  @TempDir Path directory;

  /** What listeners heard, and what tests and extensions logged. */
  private record Told(List<String> events, List<String> log) {
    Told anywhere() {
      return new Told(
          events, log.stream().map(it -> it.replaceFirst("^(real|scope) ", "")).toList());
    }
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tellsTheSameInEveryPlaceAndMode(long seed) throws Exception {
    GeneratedSuite suite = new GeneratedSuite(seed);
    Random random = new Random(seed);
    try (URLClassLoader plain = suite.compile(directory.resolve("plain"), "", () -> "");
        URLClassLoader perTest =
            suite.compile(directory.resolve("test"), "@IsolatedMocks", () -> "");
        URLClassLoader perClass =
            suite.compile(directory.resolve("class"), ON_MEMBERS.get(4), () -> "");
        URLClassLoader mixed =
            suite.compile(
                directory.resolve("mixed"), "", () -> ON_MEMBERS.get(random.nextInt(5)))) {
      for (boolean parallel : new boolean[] {false, true}) {
        Told expected = run(plain, "none", parallel).anywhere();
        assertThat(expected.events).hasSizeGreaterThan(300);
        for (Told isolated :
            List.of(
                run(plain, "test", parallel),
                run(plain, "class", parallel),
                run(perTest, "none", parallel),
                run(perClass, "none", parallel))) {
          assertThat(isolated.log).noneMatch(line -> line.startsWith("real "));
          assertSame(isolated.anywhere(), expected, parallel);
        }
        assertSame(run(mixed, "none", parallel).anywhere(), expected, parallel);
      }
    }
  }

  private static void assertSame(Told actual, Told expected, boolean inAnyOrder) {
    UnaryOperator<List<String>> order = all -> inAnyOrder ? all.stream().sorted().toList() : all;
    assertThat(order.apply(actual.events)).containsExactlyElementsOf(order.apply(expected.events));
    assertThat(order.apply(actual.log)).containsExactlyElementsOf(order.apply(expected.log));
  }

  private static Told run(ClassLoader suite, String setting, boolean parallel) throws Exception {
    Log.clear();
    Listener listener = new Listener();
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(suite);
    try {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass("generated.Plain"), selectClass("generated.Rows"))
                  .filters(TagFilter.excludeTags("left-out"))
                  .configurationParameter("deepmock.isolate.tests", setting)
                  .configurationParameter(PARALLEL + "enabled", Boolean.toString(parallel))
                  .configurationParameter(PARALLEL + "mode.default", "concurrent")
                  .configurationParameter(PARALLEL + "config.strategy", "fixed")
                  .configurationParameter(PARALLEL + "config.fixed.parallelism", "3")
                  .build(),
              listener);
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
    return new Told(listener.events, Log.entries());
  }

  private static final class Listener implements TestExecutionListener {
    final List<String> events = Collections.synchronizedList(new ArrayList<>());

    private void add(Object what, TestIdentifier test) {
      if (test.getParentId().isPresent() || what.toString().startsWith("FAILED")) {
        events.add(
            Stream.of(
                    what,
                    test.getUniqueId().replaceFirst(".*?]", ""),
                    test.getDisplayName(),
                    test.getLegacyReportingName(),
                    test.getType(),
                    test.getTags(),
                    test.getSource())
                .toList()
                .toString());
      }
    }

    @Override
    public void dynamicTestRegistered(TestIdentifier test) {
      add("registered", test);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
      add("started", test);
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
      add("skipped " + reason, test);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
      add(result.getStatus() + " " + result.getThrowable(), test);
    }

    @Override
    public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
      add(entry.getKeyValuePairs(), test);
    }
  }
}
