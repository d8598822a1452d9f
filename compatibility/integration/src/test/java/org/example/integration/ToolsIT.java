package org.example.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.example.integration.Project.only;
import static org.example.integration.Project.path;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One small project under each tool that changes, watches or compiles its classes. */
class ToolsIT {
  private static final List<String> CONSOLE =
      List.of(
          "org.junit.platform.console.ConsoleLauncher",
          "execute",
          "--disable-ansi-colors",
          "--details=summary");
  private static final String FEES = "--select-class=com.acme.fees.FeesTest";
  private static final String ALL_PASS = " 3 tests successful";
  private static final String CLASSES = path("target/classes", "target/test-classes");

  private static Project project;
  private static String classPath;
  private static String agents;

  @BeforeAll
  static void compile() throws Exception {
    project = Project.named("tools");
    project.maven("test-compile").passes();
    classPath = path(CLASSES, project.libraries(""));
    agents = project.libraries("-Pagents");
  }

  @Test
  void pitKillsMutantsThatHavePatches() throws Exception {
    project.maven("pitest:mutationCoverage").passes();
    assertThat(
            project
                .read("target/pit-reports/mutations.csv")
                .lines()
                .map(line -> line.split(","))
                .map(row -> row[2].replaceAll(".*\\.", "") + " " + row[3] + " " + row[5]))
        .contains(
            "MathMutator fee KILLED",
            "MathMutator bonus KILLED",
            "ConditionalsBoundaryMutator larger SURVIVED",
            "MathMutator untested NO_COVERAGE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coverage.condy.enable=true",
        "coverage.condy.enable=false",
        "idea.coverage.calculate.hits=true"
      })
  void intelliJCoversLinesInScopes(String mode) throws Exception {
    String agent = only(agents, "intellij-coverage-agent");
    String data = "target/" + mode.replace('=', '.') + ".ic";
    project
        .java(
            "-D" + mode,
            "-javaagent:" + agent + "=" + data + " false false false false com\\.acme.*",
            "-cp",
            classPath,
            CONSOLE,
            FEES)
        .says(ALL_PASS);
    project
        .java("-cp", agent, "IntelliJCounts.java", data, "com.acme.fees.Fees")
        .says("lines 4 of 5, branches 2 of 2");
  }

  @Test
  void aspectJWeavesWhileJaCoCoCovers() throws Exception {
    String weaver = only(agents, "aspectjweaver");
    project
        .tool("javac", "-d", "target/aspect", "-cp", weaver, "src/test/aspect/Tracing.java")
        .passes();
    project
        .java(
            "-javaagent:" + only(agents, "runtime.jar") + "=destfile=target/jacoco.exec",
            "-javaagent:" + weaver,
            "-cp",
            path("target/aspect", "src/test/aspect", classPath),
            CONSOLE,
            FEES)
        .says("woven into bonus")
        .says(ALL_PASS);
    project
        .java(
            "-cp",
            agents,
            "org.jacoco.cli.internal.Main",
            "report",
            "target/jacoco.exec",
            "--classfiles",
            "target/classes",
            "--csv",
            "target/jacoco.csv")
        .passes();
    assertThat(project.coverageOf("Fees", "target/jacoco.csv")).containsExactly("0", "2", "1", "4");
  }

  @Test
  void groovyPatchesByName() throws Exception {
    String withGroovy = path("target/groovy", classPath, project.libraries("-Pgroovy"));
    project
        .java(
            "-cp",
            withGroovy,
            "org.codehaus.groovy.tools.FileSystemCompiler",
            "-d",
            "target/groovy",
            "src/test/groovy/InGroovy.groovy")
        .passes();
    project
        .java("-cp", withGroovy, CONSOLE, "--select-class=com.acme.fees.InGroovy")
        .passes()
        .says(" 4 tests successful");
  }

  @Test
  void gradleResolvesTheUsersJUnitAndRunsTheTests() throws Exception {
    String gradle = only(project.libraries("-Pgradle"), "gradle|groovy|[/\\\\]ant|kotlin");
    project
        .java(
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-cp",
            gradle,
            "UnderGradle.java",
            System.getProperty("maven.repo.local"),
            "5.12.2")
        .passes();
    String resolved = project.read("target/gradle/runtime.txt").strip();
    assertThat(resolved).contains("junit-jupiter-engine-5.12.2");
    project
        .java("-cp", path(CLASSES, resolved), "GradleWorker.java", gradle, "com.acme.fees.FeesTest")
        .says("3 tests, 0 failures");
  }

  @Test
  void aDebuggerThatSkipsDeepmockStopsOnlyInTheUsersCode() throws Exception {
    Run run =
        project.java(
            "Stepping.java",
            "com.acme.fees.FeesTest",
            "withoutTheInitializer",
            project.jdk().resolve("bin/java"),
            "-cp",
            classPath,
            CONSOLE,
            FEES);
    assertThat(run.output())
        .containsPattern("Stopped in \\[(com\\.acme\\.[^ ]* ?)+]")
        .contains("Fees.bonus");
  }

  /** Surefire adds Jupiter's engine by itself. Other launchers do not. */
  @Test
  void aLauncherWithoutJupitersEngineSaysSo() throws Exception {
    assertThat(
            project
                .java("-cp", only(classPath, "^(?!.*junit-jupiter-engine)"), CONSOLE, FEES)
                .output())
        .containsPattern("Jupiter's engine .* is not on the class path");
  }

  @Test
  void theCoresTestsPassWhenEclipseCompilesThem() throws Exception {
    String tools = project.libraries("-Pecj -Djunit.version=5.14.5 -Dplatform.version=1.14.5");
    Project core = new Project(Project.ROOT.resolve("deepmock-core"), project.jdk());
    String libraries = path("target/classes", core.libraries(""));
    String classes = project.directory().resolve("target/ecj").toString();
    core.java(
            "-jar",
            only(tools, "ecj-"),
            List.of("-17", "-g", "-nowarn", "-proc:none", "-encoding", "UTF-8"),
            "-d",
            classes,
            "-cp",
            libraries,
            "src/test/java")
        .passes();
    core.java(
            "-ea",
            "-cp",
            path(classes, "src/test/resources", libraries, only(tools, "org.junit.|opentest4j")),
            CONSOLE,
            "--scan-classpath",
            classes,
            List.of("-n", "[^$]*Test", "-N", ".*ArchitectureTest", "--fail-if-no-tests"))
        .passes();
  }
}
