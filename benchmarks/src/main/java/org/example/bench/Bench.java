package org.example.bench;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles workloads, and runs each in a JVM of its own. */
final class Bench {
  static final List<String> POWERMOCK_FLAGS =
      Stream.of("lang", "lang.reflect", "util", "util.concurrent", "util.stream", "io", "nio.file")
          .map(name -> "--add-opens=java.base/java." + name + "=ALL-UNNAMED")
          .toList();

  final Path work;
  private final Path build;

  /** What a process printed, and how long it lived. */
  record Outcome(List<Double> numbers, double millis) {}

  Bench(Path build) throws IOException {
    this.build = build;
    work = Files.createTempDirectory(build, "workloads");
  }

  /** The entries of our own class path whose file names start with one of these. */
  static List<Path> jars(String... prefixes) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(path -> Arrays.stream(prefixes).anyMatch(path.getFileName().toString()::startsWith))
        .toList();
  }

  /** The jars that the build has copied to this folder. */
  List<Path> jarsIn(String folder) throws IOException {
    try (Stream<Path> jars = Files.list(build.resolve(folder))) {
      return jars.sorted().toList();
    }
  }

  static List<Path> with(List<Path> classPath, Path... first) {
    return Stream.concat(Stream.of(first), classPath.stream()).toList();
  }

  private static String joined(List<Path> classPath) {
    return classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** The source of a driver. Drivers are resources, since each has a class path of its own. */
  static String driver(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Bench.class.getResourceAsStream("/drivers/" + name + ".java.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Returns the class path with the new classes in front. */
  List<Path> compile(Map<String, String> sources, List<Path> classPath) throws IOException {
    Path directory = Files.createTempDirectory(work, "classes");
    Path sourceDirectory = Files.createTempDirectory(work, "sources");
    List<String> args =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "--release",
                "17",
                "-d",
                directory.toString(),
                "-cp",
                joined(classPath)));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      args.add(
          Files.writeString(sourceDirectory.resolve(source.getKey() + ".java"), source.getValue())
              .toString());
    }
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(String[]::new))
        != 0) {
      throw new IllegalStateException("A workload does not compile");
    }
    return with(classPath, directory);
  }

  /** A driver whose patch took no effect throws, and so ends the whole run. */
  Outcome run(List<String> flags, List<Path> classPath, String... mainAndArgs)
      throws IOException, InterruptedException {
    return start(List.of(), flags, classPath, mainAndArgs);
  }

  /** For other people's tests, which get no network. */
  Outcome runOffline(List<String> flags, List<Path> classPath, String... mainAndArgs)
      throws IOException, InterruptedException {
    return start(
        List.of(build.resolve("../../compatibility/offline").toString()),
        flags,
        classPath,
        mainAndArgs);
  }

  private Outcome start(
      List<String> launcher, List<String> flags, List<Path> classPath, String... mainAndArgs)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", joined(classPath)));
    Collections.addAll(command, mainAndArgs);
    Path errors = work.resolve("stderr.txt");
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          mainAndArgs[0] + " failed:\n" + out + Files.readString(errors));
    }
    return new Outcome(
        out.lines().map(Double::valueOf).toList(), (System.nanoTime() - start) / 1e6);
  }
}
