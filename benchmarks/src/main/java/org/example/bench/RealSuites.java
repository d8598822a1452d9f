package org.example.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.jar.JarFile;

/** Published test suites, isolated by the configuration parameter alone. */
final class RealSuites {
  private static final String CACHE_TEST = ".*\\.CacheTest";
  private static final String ALL = ".*Test";

  /** JUnit then finds the extension that patches each scope. */
  private static final String PATCHED = "-Djunit.jupiter.extensions.autodetection.enabled=true";

  private static final int ROUNDS = 3;

  private final Bench bench;
  private final List<Path> classPath;
  private final List<Path> withPatches;
  private final String tests;

  private RealSuites(Bench bench) throws IOException {
    this.bench = bench;
    List<Path> jexl = bench.jarsIn("jexl");
    tests =
        jexl.stream()
            .map(Path::toString)
            .filter(name -> name.endsWith("-tests.jar"))
            .findFirst()
            .orElseThrow();
    classPath =
        bench.compile(
            Map.of("Suite", Bench.driver("Suite")),
            Bench.with(
                Bench.jars(
                    "deepmock-core",
                    "deepmock-junit-",
                    "assertj",
                    "junit-jupiter",
                    "junit-platform",
                    "opentest4j",
                    "apiguardian",
                    "commons-lang3"),
                jexl.toArray(Path[]::new)));
    withPatches = bench.compile(Map.of("Patches", Bench.driver("Patches")), classPath);
    Path services = Files.createDirectories(withPatches.get(0).resolve("META-INF/services"));
    Files.writeString(services.resolve("org.junit.jupiter.api.extension.Extension"), "Patches");
  }

  static void measure(Bench bench, Table table) throws Exception {
    RealSuites jexl = new RealSuites(bench);

    List<Bench.Outcome> hot = jexl.bestInTurns(CACHE_TEST, "none", "class", "class patched");
    add(
        table,
        "JEXL's CacheTest, hot code on several threads: patched",
        hot.get(2),
        "plain",
        hot.get(0));
    add(table, "JEXL's CacheTest: only isolated", hot.get(1), "plain", hot.get(0));
    List<Bench.Outcome> all =
        jexl.bestInTurns(ALL, "none", "class", "class patched", "test", "test patched");
    Bench.Outcome perClass = all.get(2);
    add(table, "JEXL, a scope for each class: patched", perClass, "plain", all.get(0));
    add(table, "JEXL, a scope for each class: only isolated", all.get(1), "plain", all.get(0));
    add(table, "JEXL, a scope for each test: patched", all.get(4), "plain", all.get(0));
    add(table, "JEXL, a scope for each test: patched", all.get(4), "only isolated", all.get(3));
    double forked = 0;
    for (String name : jexl.testClasses()) {
      forked += jexl.run("none", name).millis();
    }
    table.add(
        "JEXL, a scope for each class: patched",
        perClass.millis() / 1000,
        "a JVM for each class",
        forked / 1000,
        "s");
  }

  /** A run that loses tests early would look fast, so the counts stand beside the times. */
  private static void add(
      Table table, String measure, Bench.Outcome ours, String peer, Bench.Outcome theirs) {
    table.add(
        measure + " (" + ours.numbers().get(0).intValue() + " pass)",
        ours.millis() / 1000,
        peer + " (" + theirs.numbers().get(0).intValue() + " pass)",
        theirs.millis() / 1000,
        "s");
  }

  private List<Bench.Outcome> bestInTurns(String classes, String... modes)
      throws IOException, InterruptedException {
    Map<String, Bench.Outcome> best = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (String mode : modes) {
        best.merge(
            mode,
            run(mode, classes),
            BinaryOperator.minBy(Comparator.comparingDouble(Bench.Outcome::millis)));
      }
    }
    return List.copyOf(best.values());
  }

  /** A mode is a value of the setting, which "patched" may follow. */
  private Bench.Outcome run(String mode, String classes) throws IOException, InterruptedException {
    String setting = "-Ddeepmock.isolate.tests=" + mode.replace(" patched", "");
    return mode.endsWith("patched")
        ? bench.runOffline(List.of(setting, PATCHED), withPatches, "Suite", tests, classes)
        : bench.runOffline(List.of(setting), classPath, "Suite", tests, classes);
  }

  private List<String> testClasses() throws IOException {
    try (JarFile jar = new JarFile(tests)) {
      return jar.stream()
          .map(entry -> entry.getName().replace('/', '.'))
          .filter(name -> name.matches("[^$]*Test\\.class"))
          .map(name -> name.replace(".class", ""))
          .toList();
    }
  }
}
