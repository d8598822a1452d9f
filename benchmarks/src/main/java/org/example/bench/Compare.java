package org.example.bench;

import java.nio.file.Path;

/** Runs the benchmarks and prints one table. */
public final class Compare {
  private Compare() {}

  /** Takes the build directory, and the parts to run with commas between them. */
  public static void main(String[] args) throws Exception {
    Bench bench = new Bench(Path.of(args[0]));
    Table table = new Table();
    for (String part : args[1].split(",", -1)) {
      switch (part) {
        case "start" -> StartUp.measure(bench, table);
        case "scopes" -> WarmScopes.measure(bench, table);
        case "junit" -> JUnitTests.measure(bench, table);
        case "suites" -> RealSuites.measure(bench, table);
        case "calls" -> CallBenchmarks.measure(table);
        case "time" -> VirtualTimes.measure(bench, table);
        case "stress" -> VirtualTimes.stress(bench);
        default ->
            throw new IllegalArgumentException(
                part + " is not one of start, scopes, junit, calls, time, suites and stress");
      }
    }
    System.out.println(
        "Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores\n");
    System.out.println(table);
  }
}
