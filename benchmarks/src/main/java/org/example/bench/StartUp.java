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

  private StartUp() {}

  static void measure(Bench bench, Table table) throws Exception {
    List<Path> app = bench.compile(Workloads.chain(20, true), List.of());
    List<Path> plain = bench.compile(Map.of("FirstPlain", Bench.driver("FirstPlain")), app);
    List<Path> ours =
        bench.compile(
            Map.of("FirstScope", Bench.driver("FirstScope")),
            Bench.with(Bench.jars("deepmock-core", "assertj"), app.get(0)));
    List<Path> mockito =
        bench.compile(
            Map.of("FirstMockito", Bench.driver("FirstMockito")),
            Bench.with(Bench.jars("mockito", "byte-buddy", "objenesis"), app.get(0)));
    List<Path> powerMock = JUnitTests.powerMockTests(bench, app, 1);
    List<Path> crowded = Stream.concat(ours.stream(), unusedJars(bench).stream()).toList();
    List<List<Bench.Outcome>> runs =
        Stream.<List<Bench.Outcome>>generate(ArrayList::new).limit(5).toList();
    // In turns, so that a busy moment of the machine hits all alike.
    for (int i = 0; i < RUNS; i++) {
      runs.get(0).add(bench.run(List.of(), ours, "FirstScope"));
      runs.get(1).add(bench.run(List.of(), crowded, "FirstScope"));
      runs.get(2).add(bench.run(List.of(), mockito, "FirstMockito"));
      runs.get(3).add(bench.run(Bench.POWERMOCK_FLAGS, powerMock, "PowerMockTests"));
      runs.get(4).add(bench.run(List.of(), plain, "FirstPlain"));
    }
    List<Double> whole =
        runs.stream()
            .map(some -> Table.median(some.stream().map(Bench.Outcome::millis).toList()))
            .toList();
    List<Double> firstScope =
        runs.stream()
            .limit(2)
            .map(some -> Table.median(some.stream().map(run -> run.numbers().get(0)).toList()))
            .toList();
    String measure = "First mock, whole process";
    table.add(measure, whole.get(0), "Mockito", whole.get(2), "ms");
    table.add(measure, whole.get(0), "PowerMock", whole.get(3), "ms");
    table.add(measure, whole.get(0), "no mocking", whole.get(4), "ms");
    table.add(
        "First scope, with 200 unused jars",
        firstScope.get(1),
        "without them",
        firstScope.get(0),
        "ms");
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
