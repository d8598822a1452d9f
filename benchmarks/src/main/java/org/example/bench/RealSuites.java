package org.example.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;

/** Published test suites, isolated by the configuration parameter alone. */
final class RealSuites {
  private static final String CACHE_TEST = ".*\\.CacheTest";
  private static final String ALL = ".*Test";

  /** An extension that JUnit finds could patch, so this gives every class its hooks. */
  private static final String WITH_HOOKS = "-Djunit.jupiter.extensions.autodetection.enabled=true";

  private final Bench bench;
  private final List<Path> classPath;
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
  }

  static void measure(Bench bench, Table table) throws Exception {
    RealSuites jexl = new RealSuites(bench);
    List<Double> plain = new ArrayList<>();
    List<Double> isolated = new ArrayList<>();
    List<Double> hooked = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      plain.add(jexl.run("none", CACHE_TEST).millis());
      isolated.add(jexl.run("class", CACHE_TEST).millis());
      hooked.add(jexl.run("class", CACHE_TEST, WITH_HOOKS).millis());
    }
    table.add(
        "JEXL's CacheTest: hot code on several threads",
        Table.median(isolated) / 1000,
        "plain",
        Table.median(plain) / 1000,
        "s");

    table.add(
        "JEXL's CacheTest, with hooks",
        Table.median(hooked) / 1000,
        "plain",
        Table.median(plain) / 1000,
        "s");

    Bench.Outcome whole = jexl.run("none", ALL);
    Bench.Outcome perClass = jexl.run("class", ALL);
    add(table, "JEXL, a scope for each class", perClass, whole);
    add(table, "JEXL, a scope for each test", jexl.run("test", ALL), whole);
    add(
        table,
        "JEXL, a scope for each class, with hooks",
        jexl.run("class", ALL, WITH_HOOKS),
        whole);
    add(table, "JEXL, a scope for each test, with hooks", jexl.run("test", ALL, WITH_HOOKS), whole);
    double forked = 0;
    for (String name : jexl.testClasses()) {
      forked += jexl.run("none", name).millis();
    }
    table.add(
        "JEXL, a scope for each class",
        perClass.millis() / 1000,
        "a JVM for each class",
        forked / 1000,
        "s");
  }

  /** A run that loses tests early would look fast, so the counts stand beside the times. */
  private static void add(Table table, String measure, Bench.Outcome ours, Bench.Outcome plain) {
    table.add(
        measure + " (" + ours.numbers().get(0).intValue() + " pass)",
        ours.millis() / 1000,
        "plain (" + plain.numbers().get(0).intValue() + " pass)",
        plain.millis() / 1000,
        "s");
  }

  private Bench.Outcome run(String isolation, String classes, String... more)
      throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(List.of(more));
    options.add("-Ddeepmock.isolate.tests=" + isolation);
    return bench.run(options, classPath, "Suite", tests, classes);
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
