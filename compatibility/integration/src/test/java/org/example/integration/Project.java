package org.example.integration;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationOutputHandler;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A fresh copy of a Maven project, and the JDK that it is built and run with. */
record Project(Path directory, Path jdk) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  /** One of those in {@code src/it}. */
  static Project named(String name) throws IOException {
    return copyOf(Path.of("src/it", name));
  }

  static Project copyOf(Path source) throws IOException {
    Path copy = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "it-");
    return new Project(copy, Path.of(System.getProperty("java.home"))).with(source, "");
  }

  /** Adds a directory, without what builds and git keep in it. */
  Project with(Path source, String at) throws IOException {
    Path target = Files.createDirectories(directory.resolve(at));
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(source)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (!Files.isDirectory(entry)) {
          Files.copy(entry, target.resolve(name));
        } else if (!List.of("target", ".git").contains(name)) {
          with(entry, Path.of(at, name).toString());
        }
      }
    }
    return this;
  }

  /** Skips the test if there is no JDK 25, in the usual place or where {@code JDK_25} says. */
  Project onJdk25() {
    Optional<Path> found =
        Stream.concat(
                Stream.ofNullable(System.getenv("JDK_25")).map(Path::of),
                Stream.ofNullable(jdk.getParent().toFile().listFiles())
                    .flatMap(Stream::of)
                    .filter(home -> home.getName().matches(".*\\b25\\b.*"))
                    .map(File::toPath))
            .filter(
                home ->
                    Files.isDirectory(home.resolve("jmods"))
                        || Files.exists(home.resolve("bin/javac")))
            .findFirst();
    org.junit.jupiter.api.Assumptions.assumeTrue(found.isPresent(), "JDK 25 is not installed");
    return new Project(directory, found.orElseThrow());
  }

  /** The arguments are separated by spaces. */
  Run maven(String arguments) throws Exception {
    Queue<String> output = new ConcurrentLinkedQueue<>();
    InvocationOutputHandler lines = output::add;
    InvocationRequest request =
        new DefaultInvocationRequest()
            .setBaseDirectory(directory.toFile())
            .setJavaHome(jdk.toFile())
            .setLocalRepositoryDirectory(new File(System.getProperty("maven.repo.local")))
            .setBatchMode(true)
            // These builds are too short for the optimizing compiler to pay.
            .setMavenOpts("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .addArgs(List.of(arguments.split(" ")))
            .setOutputHandler(lines)
            .setErrorHandler(lines);
    request.setTimeoutInSeconds(1200);
    request.setInputStream(InputStream.nullInputStream());
    return new Run(new DefaultInvoker().execute(request).getExitCode(), String.join("\n", output));
  }

  /** The class path that a user's build would have with these Maven options. */
  String libraries(String options) throws Exception {
    maven(("dependency:build-classpath -Dmdep.outputFile=target/libraries.txt " + options).strip())
        .passes();
    return read("target/libraries.txt");
  }

  static String path(String... entries) {
    return String.join(File.pathSeparator, entries);
  }

  /** The entries of a class path in which the pattern is found. */
  static String only(String classPath, String pattern) {
    return path(
        Stream.of(classPath.split(File.pathSeparator))
            .filter(Pattern.compile(pattern).asPredicate())
            .toArray(String[]::new));
  }

  /** An argument may be a list of them. */
  Run java(Object... arguments) throws Exception {
    return tool("java", arguments);
  }

  Run tool(String name, Object... arguments) throws Exception {
    return start(jdk.resolve("bin").resolve(name), arguments);
  }

  Run start(Path program, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    for (Object argument : arguments) {
      (argument instanceof List<?> several ? several : List.of(argument))
          .forEach(one -> command.add(one.toString()));
    }
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), output);
  }

  String read(String file) throws IOException {
    return Files.readString(directory.resolve(file));
  }

  /**
   * From Surefire's reports: for each test, "passed" or the name of the element that says why not.
   */
  List<String> outcomes() throws Exception {
    List<String> outcomes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path report :
          files
              .filter(
                  file ->
                      file.getFileName().toString().matches("TEST-.*\\.xml")
                          && file.getParent().endsWith("surefire-reports"))
              .toList()) {
        NodeList tests =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getElementsByTagName("testcase");
        for (int i = 0; i < tests.getLength(); i++) {
          Element test = (Element) tests.item(i);
          outcomes.add(
              Stream.of("failure", "error", "skipped", "flakyFailure", "flakyError")
                  .filter(kind -> test.getElementsByTagName(kind).getLength() > 0)
                  .findFirst()
                  .orElse("passed"));
        }
      }
    }
    return outcomes;
  }

  /** How many tests had each outcome, such as {@code {passed=4, skipped=1}}. */
  String counts() throws Exception {
    return outcomes().stream()
        .collect(Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()))
        .toString();
  }

  /** From a CSV report of JaCoCo's: a class's missed and covered branches, then lines. */
  List<String> coverageOf(String className, String report) throws IOException {
    return read(report)
        .lines()
        .map(line -> List.of(line.split(",")))
        .filter(row -> row.get(2).equals(className))
        .findFirst()
        .orElseThrow()
        .subList(5, 9);
  }
}
