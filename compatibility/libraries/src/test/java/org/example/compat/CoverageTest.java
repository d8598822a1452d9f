package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
  @TempDir Path directory;
  private Program program;
  private Path measured;

  @BeforeEach
  void compile() throws IOException {
    program =
        new Program(directory)
            .add(
                "Priced",
                """
        public class Priced {
          static final List<String> NAMES = List.of("a", "bb");
          static int price(int count) {
            if (count > 10) {
              return NAMES.stream().mapToInt(name -> name.length() * count).sum();
            }
            return count < 0
                ? -1
                : count;
          }
          static int unused() {
            return 0;
          }
        }""")
            .add(
                "Main",
                """
        public class Main {
          static void work() {
            System.out.print(Priced.price(11) + Priced.price(1) + " " + (Priced.class.getProtectionDomain().getCodeSource().getLocation() != null));
          }
          public static void main(String[] args) {
            if (args[0].equals("plain")) {
              work();
            } else {
              MockScope.run(scope -> {
                scope.patch(() -> Priced.unused()).thenReturn(1);
                scope.spy(() -> Priced.price(anyInt()));
                Priced.unused();
                work();
                scope.reload(Priced.class);
              });
            }
          }
        }""");
    measured =
        Files.copy(program.classes.resolve("Priced.class"), directory.resolve("Priced.class"));
  }

  /** Covered and missed instructions and branches, line by line. */
  private String coverage(String mode, String flag) throws Exception {
    Path data = directory.resolve("jacoco.exec");
    Files.deleteIfExists(data);
    Jvm run =
        Jvm.java(
            flag.replace("DATA", data.toString()),
            "-cp",
            program.classes + File.pathSeparator + Jvm.CLASS_PATH,
            "Main",
            mode);
    assertThat(run.out() + run.err()).isEqualTo("34 true");
    ExecFileLoader loader = new ExecFileLoader();
    loader.load(data.toFile());
    CoverageBuilder builder = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), builder).analyzeAll(measured.toFile());
    IClassCoverage type = builder.getClasses().iterator().next();
    return type.getBranchCounter().getCoveredCount()
        + " branches "
        + IntStream.rangeClosed(type.getFirstLine(), type.getLastLine())
            .mapToObj(type::getLine)
            .map(line -> line.getInstructionCounter() + " " + line.getBranchCounter())
            .toList();
  }

  private static String agent(String options) {
    return "-javaagent:" + Jvm.jar("org.jacoco.agent") + "=destfile=DATA" + options;
  }

  @Test
  void theAgentCountsAScopeAsItCountsPlainCode() throws Exception {
    assertThat(coverage("scope", agent("")))
        .startsWith("3 branches")
        .isEqualTo(coverage("plain", agent("")));
  }

  @Test
  void theAgentsExcludesAreHonoured() throws Exception {
    assertThat(coverage("scope", agent(",excludes=Priced"))).startsWith("0 branches");
  }

  @Test
  void offlineInstrumentationCountsTheSame() throws Exception {
    for (String name : List.of("Priced.class", "Main.class")) {
      Path file = program.classes.resolve(name);
      Files.write(
          file,
          new Instrumenter(new OfflineInstrumentationAccessGenerator())
              .instrument(Files.readAllBytes(file), name));
    }
    String flag = "-Djacoco-agent.destfile=DATA";
    assertThat(coverage("scope", flag)).startsWith("3 branches").isEqualTo(coverage("plain", flag));
  }
}
