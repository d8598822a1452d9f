package org.example.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A further scope in a warm JVM, beside the floor: a bare loader that defines the same classes. */
final class WarmScopes {
  private WarmScopes() {}

  /** {@code batch} is how many scopes are timed together. Sizes that are compared have the same. */
  private record Workload(String name, Map<String, String> sources, int batch) {}

  static void measure(Bench bench, Table table) throws Exception {
    List<Workload> workloads =
        List.of(
            new Workload("20 classes", Workloads.chain(20, true), 100),
            new Workload("200 classes", Workloads.chain(200, true), 4),
            new Workload("2,000 classes", Workloads.chain(2000, true), 4),
            new Workload(
                "200 classes with no lambda or concatenation", Workloads.chain(200, false), 20),
            new Workload("Commons Lang", Workloads.commonsLang(), 10));
    List<Path> classPath = Bench.jars("deepmock-core", "assertj", "commons-lang3");
    List<String> command = new ArrayList<>(List.of("Warm"));
    // One JVM runs them all in turns, each in a package of its own.
    for (Workload workload : workloads) {
      String name = "app" + command.size();
      Map<String, String> sources = new HashMap<>(workload.sources());
      sources.put("Body", Bench.driver("Body"));
      sources.replaceAll((type, source) -> source.replace("package app;", "package " + name + ";"));
      classPath = bench.compile(sources, classPath);
      command.add(name + ":" + workload.batch());
    }
    List<Double> numbers =
        bench
            .run(
                List.of(),
                bench.compile(Map.of("Warm", Bench.driver("Warm")), classPath),
                command.toArray(String[]::new))
            .numbers();
    for (int i = 0; i < workloads.size(); i++) {
      table.add(
          "A warm scope, " + workloads.get(i).name(),
          numbers.get(3 * i),
          "the floor",
          numbers.get(3 * i + 1),
          "ms");
    }
    table.add(
        "A warm scope, 2,000 classes: time", numbers.get(6), "200 classes", numbers.get(3), "ms");
    table.add(
        "A warm scope, 2,000 classes: heap and metaspace",
        numbers.get(8),
        "200 classes",
        numbers.get(5),
        "MB");
  }
}
