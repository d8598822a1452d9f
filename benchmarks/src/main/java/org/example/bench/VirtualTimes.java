package org.example.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How fast virtual time jumps, and whether it ever jumps too soon. */
final class VirtualTimes {
  private static final List<String> PATTERNS =
      List.of("queue", "semaphore", "monitor", "barrier", "park", "pool", "common-pool", "threads");
  private static final int HAND_OFFS = 200_000;

  private VirtualTimes() {}

  private static List<Path> compile(Bench bench, String driver) throws IOException {
    return bench.compile(
        Map.of(driver, Bench.driver(driver)), Bench.jars("deepmock-core", "assertj"));
  }

  static void measure(Bench bench, Table table) throws Exception {
    table.add(
        "5,000 virtual sleeps of a second",
        bench.run(List.of(), compile(bench, "Sleeps"), "Sleeps").numbers().get(0) / 1000,
        "real time",
        5000,
        "s");
  }

  /** Throws if the kernel's check lets time jump falsely. The probe is only counted. */
  static void stress(Bench bench) throws Exception {
    List<Path> classPath = compile(bench, "HandOffs");
    String[] command =
        Stream.concat(Stream.of("HandOffs", "" + HAND_OFFS), PATTERNS.stream())
            .toArray(String[]::new);
    List<Double> usual = bench.run(List.of(), classPath, command).numbers();
    List<Double> probed =
        bench.run(List.of("-Ddeepmock.time.portable=true"), classPath, command).numbers();
    System.out.println(
        "False jumps in "
            + HAND_OFFS
            + " hand-offs each of "
            + PATTERNS
            + "\nAs usual: "
            + usual
            + "\nBy the probe: "
            + probed);
    if (usual.stream().anyMatch(jumps -> jumps > 0)) {
      throw new IllegalStateException("Time jumped while work was under way");
    }
  }
}
