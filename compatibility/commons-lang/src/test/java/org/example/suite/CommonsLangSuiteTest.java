package org.example.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("slow")
@EnabledOnOs(OS.LINUX)
class CommonsLangSuiteTest {
  /**
   * What a rewritten class could most easily disturb: reflection, serialization, traces, lambdas.
   */
  private static final String QUICK_PART =
      ".*\\.(reflect|builder|exception|function|stream|event)\\..*Test|.*\\.(Class|Serialization|Enum|Annotation|System)\\w*Test";

  /** The library's own build gives its tests these. Both runs get them. */
  private static final List<String> OPENED =
      List.of("java.lang", "java.lang.reflect", "java.util", "java.time", "java.time.chrono");

  private static final int NO_NAMESPACE = 77;

  private static Set<String> outcomes(String mode) throws IOException, InterruptedException {
    Path directory = Files.createDirectories(Path.of("target", "suite").toAbsolutePath());
    Path outcomes = directory.resolve(mode + ".txt");
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx1g"));
    command.add(0, Path.of("../offline").toAbsolutePath().toString());
    OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            SuiteRun.class.getName(),
            mode,
            System.getProperty("suite.classes", QUICK_PART),
            outcomes.toString()));
    Path log = directory.resolve(mode + ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assumeFalse(
        process.waitFor() == NO_NAMESPACE, "compatibility/offline cannot cut off the network");
    assertThat(process.waitFor()).as("the exit code; see %s", log).isZero();
    return new TreeSet<>(Files.readAllLines(outcomes));
  }

  @Test
  void everyOutcomeIsTheSameInsideAScope() throws IOException, InterruptedException {
    Set<String> plain = outcomes("plain");
    Set<String> scope = outcomes("scope");
    List<String> differences =
        Stream.concat(
                plain.stream().filter(line -> !scope.contains(line)).map(line -> "plain: " + line),
                scope.stream().filter(line -> !plain.contains(line)).map(line -> "scope: " + line))
            .toList();
    Map<String, Long> counts =
        plain.stream()
            .collect(
                Collectors.groupingBy(
                    line -> line.substring(0, line.indexOf(' ')),
                    TreeMap::new,
                    Collectors.counting()));
    System.out.println(
        "Commons Lang, plain: " + counts + "; lines that differ in a scope: " + differences.size());
    assertThat(counts.get("SUCCESSFUL")).isGreaterThan(1000);
    assertThat(differences).isEmpty();
  }
}
