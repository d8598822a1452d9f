package org.example.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Whole processes, up to their first mock. */
final class StartUp {
  private static final int RUNS = 21;

  /** A difference of a few percent needs more runs than one of several times. */
  private static final int CLOSE_RUNS = 61;

  private static final int LARGE_RUNS = 5;

  private StartUp() {}

  /** One kind of process, and its runs so far. */
  private record Program(
      List<String> flags, List<Path> classPath, String main, List<Bench.Outcome> runs) {
    Program(List<String> flags, List<Path> classPath, String main) {
      this(flags, classPath, main, new ArrayList<>());
    }

    double wholeProcess() {
      return Table.median(runs.stream().map(Bench.Outcome::millis).toList());
    }

    double firstScope() {
      return Table.median(runs.stream().map(run -> run.numbers().get(0)).toList());
    }
  }

  static void measure(Bench bench, Table table) throws Exception {
    List<Path> app = bench.compile(Workloads.chain(20, true), List.of());
    Program ours = deepmock(bench, app);
    Program mockito =
        program(
            bench,
            "FirstMockito",
            Bench.with(Bench.jars("mockito", "byte-buddy", "objenesis"), app.get(0)));
    Program powerMock =
        new Program(
            Bench.POWERMOCK_FLAGS, JUnitTests.powerMockTests(bench, app, 1), "PowerMockTests");
    Program plain = program(bench, "FirstPlain", app);
    runInTurns(bench, RUNS, ours, mockito, powerMock, plain);
    String measure = "First mock, whole process";
    table.add(measure, ours.wholeProcess(), "Mockito", mockito.wholeProcess(), "ms");
    table.add(measure, ours.wholeProcess(), "PowerMock", powerMock.wholeProcess(), "ms");
    table.add(measure, ours.wholeProcess(), "no mocking", plain.wholeProcess(), "ms");

    Program alone = new Program(List.of(), ours.classPath(), ours.main());
    Program crowded =
        new Program(
            List.of(),
            Stream.concat(alone.classPath().stream(), unusedJars(bench).stream()).toList(),
            alone.main());
    runInTurns(bench, CLOSE_RUNS, alone, crowded);
    table.add(
        "First scope, with 200 unused jars",
        crowded.firstScope(),
        "without them",
        alone.firstScope(),
        "ms");

    Program medium = deepmock(bench, bench.compile(Workloads.chain(200, true), List.of()));
    Program large = deepmock(bench, bench.compile(Workloads.chain(2000, true), List.of()));
    runInTurns(bench, LARGE_RUNS, medium, large);
    table.add(
        "First scope, 2,000 classes", large.firstScope(), "200 classes", medium.firstScope(), "ms");
  }

  private static Program deepmock(Bench bench, List<Path> app) throws IOException {
    return program(
        bench, "FirstScope", Bench.with(Bench.jars("deepmock-core", "assertj"), app.get(0)));
  }

  private static Program program(Bench bench, String driver, List<Path> classPath)
      throws IOException {
    return new Program(
        List.of(), bench.compile(Map.of(driver, Bench.driver(driver)), classPath), driver);
  }

  /** In turns, so that a busy moment of the machine hits all alike. */
  private static void runInTurns(Bench bench, int times, Program... programs)
      throws IOException, InterruptedException {
    for (int i = 0; i < times; i++) {
      for (Program program : programs) {
        program.runs().add(bench.run(program.flags(), program.classPath(), program.main()));
      }
    }
  }

  private static List<Path> unusedJars(Bench bench) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      jars.add(bench.work.resolve("unused-" + i + ".jar"));
      Manifest manifest = new Manifest();
      manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
      try (JarOutputStream jar =
          new JarOutputStream(
              new BufferedOutputStream(Files.newOutputStream(jars.get(i))), manifest)) {
        for (int entry = 0; entry < 200; entry++) {
          jar.putNextEntry(new JarEntry("unused/library" + i + "/Class" + entry + ".class"));
          jar.write(new byte[500]);
        }
      }
    }
    return jars;
  }
}
