package org.example.compat.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Runs one of this JDK's tools in a process of its own. */
public record Jvm(int status, String out, String err) {
  public static final String CLASS_PATH = System.getProperty("java.class.path");

  public static Jvm tool(String name, String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", name).toString()));
    Collections.addAll(command, args);
    Path errors = Files.createTempFile("stderr", ".txt");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Jvm result = new Jvm(process.waitFor(), out.strip(), Files.readString(errors));
      assertThat(result.status).as("%s", result).isZero();
      return result;
    } finally {
      Files.delete(errors);
    }
  }

  public static Jvm java(String... args) throws IOException, InterruptedException {
    return tool("java", args);
  }

  /** Runs a main class of these tests, with no flags, and requires a silent standard error. */
  public static String quietly(Class<?> main, String... args)
      throws IOException, InterruptedException {
    Jvm run =
        java(
            Stream.concat(Stream.of("-cp", CLASS_PATH, main.getName()), Stream.of(args))
                .toArray(String[]::new));
    assertThat(run.err).isEmpty();
    return run.out;
  }

  /** The class path's entries whose names contain this. */
  public static Path jar(String part) {
    return Arrays.stream(CLASS_PATH.split(File.pathSeparator))
        .map(Path::of)
        .filter(path -> path.getFileName().toString().contains(part))
        .findFirst()
        .orElseThrow();
  }
}
