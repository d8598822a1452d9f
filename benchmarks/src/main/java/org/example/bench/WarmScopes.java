package org.example.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A further scope in a warm JVM, beside the floor: a bare loader that defines the same classes. */
final class WarmScopes {
  private WarmScopes() {}

  static void measure(Bench bench, Table table) throws Exception {
    run(bench, table, "20 classes", Workloads.chain(20, true), 100);
    List<Double> medium = run(bench, table, "200 classes", Workloads.chain(200, true), 10);
    List<Double> large = run(bench, table, "2,000 classes", Workloads.chain(2000, true), 1);
    run(
        bench,
        table,
        "200 classes with no lambda or concatenation",
        Workloads.chain(200, false),
        20);
    run(bench, table, "Commons Lang", Workloads.commonsLang(), 20);
    table.add(
        "A warm scope, 2,000 classes: time", large.get(0), "200 classes", medium.get(0), "ms");
    table.add(
        "A warm scope, 2,000 classes: heap and metaspace",
        large.get(2),
        "200 classes",
        medium.get(2),
        "MB");
  }

  /** Returns a scope's milliseconds, the floor's, and an open scope's megabytes. */
  private static List<Double> run(
      Bench bench, Table table, String name, Map<String, String> workload, int batch)
      throws Exception {
    List<Path> app =
        bench.compile(workload, Bench.jars("deepmock-core", "assertj", "commons-lang3"));
    List<Double> numbers =
        bench
            .run(
                List.of(),
                bench.compile(Map.of("Warm", Bench.driver("Warm")), app),
                "Warm",
                "" + batch)
            .numbers();
    table.add("A warm scope, " + name, numbers.get(0), "the floor", numbers.get(1), "ms");
    return numbers;
  }
}
