package org.example.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A further scope in a warm JVM, beside the floor: a bare loader that defines the same classes. */
final class WarmScopes {
  private WarmScopes() {}

  /**
   * Batches define equally many classes. A smaller batch fits in memory that the JVM already holds,
   * and so escapes the collections and page faults that a test run pays.
   */
  private static final int CLASSES_PER_BATCH = 4000;

  /** The second flag keeps the JVM from changing its collector too. */
  private static final List<String> ONE_CORE =
      List.of("-XX:ActiveProcessorCount=1", "-XX:+UseG1GC");

  /** {@code batch} is how many scopes are timed together. */
  private record Workload(String name, Map<String, String> sources, int batch) {}

  private static Workload chain(String name, int size, boolean withLambdas) {
    return new Workload(name, Workloads.chain(size, withLambdas), CLASSES_PER_BATCH / size);
  }

  static void measure(Bench bench, Table table) throws Exception {
    Workload noLambdas = chain("200 classes with no lambda or concatenation", 200, false);
    List<Workload> workloads =
        List.of(
            chain("20 classes", 20, true),
            chain("200 classes", 200, true),
            chain("2,000 classes", 2000, true),
            noLambdas,
            new Workload("Commons Lang", Workloads.commonsLang(), 15));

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
    classPath = bench.compile(Map.of("Warm", Bench.driver("Warm")), classPath);
    List<Double> numbers =
        bench.run(List.of(), classPath, command.toArray(String[]::new)).numbers();
    for (int i = 0; i < workloads.size(); i++) {
      table.add(
          "A warm scope, " + workloads.get(i).name(),
          numbers.get(3 * i),
          "the floor",
          numbers.get(3 * i + 1),
          "ms");
    }
    String argument = command.get(1 + workloads.indexOf(noLambdas));
    List<Double> alone = bench.run(ONE_CORE, classPath, "Warm", argument).numbers();
    table.add(
        "A warm scope, " + noLambdas.name() + ", on one core",
        alone.get(0),
        "the floor",
        alone.get(1),
        "ms");
    table.add(
        "A warm scope, 2,000 classes: time", numbers.get(6), "200 classes", numbers.get(3), "ms");
    table.add(
        "The floor, 2,000 classes: time", numbers.get(7), "200 classes", numbers.get(4), "ms");
    table.add(
        "A warm scope, 2,000 classes: heap and metaspace",
        numbers.get(8),
        "200 classes",
        numbers.get(5),
        "MB");
  }
}
