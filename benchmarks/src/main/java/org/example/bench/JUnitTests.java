package org.example.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** JUnit tests that each get fresh static state, in an application of 20 classes. */
final class JUnitTests {
  private JUnitTests() {}

  static void measure(Bench bench, Table table) throws Exception {
    List<Path> app = bench.compile(Workloads.chain(20, true), List.of());
    List<Path> libraries =
        Bench.with(
            Bench.jars("deepmock", "assertj", "junit-", "opentest4j", "apiguardian"), app.get(0));
    List<Double> small = isolated(bench, libraries, methods(10), 10);
    double powerMock =
        bench
            .run(Bench.POWERMOCK_FLAGS, powerMockTests(bench, app, 20), "PowerMockTests")
            .numbers()
            .get(0);
    List<Path> onePlainTest = bench.compile(Map.of("OneTest", Bench.driver("OneTest")), libraries);
    List<Double> processes = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      processes.add(bench.run(List.of(), onePlainTest, "OneTest").millis());
    }
    String measure = "A JUnit test with fresh static state, 20 classes";
    table.add(measure, small.get(0), "PowerMock", powerMock, "ms");
    table.add(measure, small.get(0), "a JVM per test", Table.median(processes), "ms");
    List<Path> junit4 =
        bench.compile(
            Map.of(
                "RunnerTests",
                Bench.driver("RunnerTests")
                    .replace(
                        "// TESTS",
                        methods(10)
                            .replace("@Test", "@Test public")
                            .replace("(MockScope scope)", "()")
                            .replace("(scope)", "(MockScope.current())"))),
            Bench.with(Bench.jars("deepmock", "assertj", "junit-4", "hamcrest"), app.get(0)));
    table.add(
        "A JUnit 4 test with fresh static state, 20 classes",
        bench.run(List.of(), junit4, "RunnerTests").numbers().get(0),
        "under Jupiter",
        small.get(0),
        "ms");
    addOverhead(table, "in a class of 10 tests", small);
    addOverhead(table, "in a class of 100 tests", isolated(bench, libraries, methods(100), 100));
    addOverhead(
        table, "in a class of 1,000 tests", isolated(bench, libraries, methods(1000), 1000));
    addOverhead(table, "as one of 100 rows", isolated(bench, libraries, rows(100), 100));
    addOverhead(table, "as one of 1,000 rows", isolated(bench, libraries, rows(1000), 1000));
  }

  private static void addOverhead(Table table, String where, List<Double> numbers) {
    table.add(
        "An isolated test, " + where, numbers.get(0), "its scope alone", numbers.get(1), "ms");
  }

  private static String methods(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "@Test void test" + i + "(MockScope scope) { check(scope); }\n")
        .collect(Collectors.joining());
  }

  private static String rows(int count) {
    return "static IntStream rows() { return IntStream.range(0, "
        + count
        + "); }\n@ParameterizedTest @MethodSource void rows(int row, MockScope scope) { check(scope); }";
  }

  /** Returns the milliseconds for one test, and for its scope without JUnit. */
  private static List<Double> isolated(Bench bench, List<Path> libraries, String tests, int count)
      throws Exception {
    return bench
        .run(
            List.of(),
            bench.compile(
                Map.of("IsolatedTests", Bench.driver("IsolatedTests").replace("// TESTS", tests)),
                libraries),
            "IsolatedTests",
            "" + count)
        .numbers();
  }

  /** The annotation is on each method, which is how PowerMock gives each test a loader. */
  static List<Path> powerMockTests(Bench bench, List<Path> app, int count) throws IOException {
    String tests =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    "@Test @PrepareForTest(Source.class) public void test"
                        + i
                        + "() { check(); }\n")
            .collect(Collectors.joining());
    return bench.compile(
        Map.of("PowerMockTests", Bench.driver("PowerMockTests").replace("// TESTS", tests)),
        Bench.with(bench.jarsIn("powermock"), app.get(0)));
  }
}
