package org.example.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.example.integration.Project.only;
import static org.example.integration.Project.path;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles the module's conformance tests once, against real PowerMock, and runs the same class
 * files on it and on deepmock-powermock.
 */
class PowerMockIT {
  private static final String SOURCES = "src/test/java/com/acme/legacy";
  private static final String CLASSES = "target/test-classes";
  private static final String JUNIT = "org.junit.runner.JUnitCore";
  private static final String ONE_TEST = "com.acme.legacy.MockingTest";

  private static Project project;
  private static String real;
  private static String ours;
  private static List<String> tests;
  private static Run oracle;

  @BeforeAll
  static void compile() throws Exception {
    project =
        Project.named("powermock")
            .with(Project.ROOT.resolve("deepmock-powermock").resolve(SOURCES), SOURCES);
    project.maven("-Ppowermock test-compile").passes();
    real = project.libraries("-Ppowermock");
    ours = project.libraries("-Pdeepmock");
    tests =
        Stream.of(project.directory().resolve(SOURCES).toFile().list())
            .filter(file -> file.endsWith("Test.java"))
            .map(file -> "com.acme.legacy." + file.replace(".java", ""))
            .sorted()
            .toList();
    oracle = project.java(RealPowerMock.OPENS, "-cp", path(CLASSES, real), JUNIT, tests);
  }

  private static void conforms(Project on, List<String> flags, String libraries) throws Exception {
    String count =
        oracle
            .passes()
            .output()
            .lines()
            .filter(line -> line.startsWith("OK ("))
            .findFirst()
            .orElseThrow();
    on.java(flags, "-cp", path(CLASSES, libraries), JUNIT, tests).passes().says(count);
    on.java(
            flags,
            "-cp",
            path(CLASSES, libraries),
            List.of("org.testng.TestNG", "-usedefaultlisteners", "false", "-verbose", "1"),
            "-testclass",
            "com.acme.legacy.OnTestNg")
        .passes()
        .says("Total tests run: 2, Failures: 0, Skips: 0");
  }

  /** mockito-inline and mockito-subclass bring their core no nearer than ours, so it goes first. */
  private static String with(String mockito) throws Exception {
    return path(
        project.libraries("-Dmockito.artifact=" + mockito.replace(":", " -Dmockito.version=")),
        ours);
  }

  @Test
  void theTestsPassOnRealPowerMock() throws Exception {
    conforms(project, RealPowerMock.OPENS, real);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mockito-core:2.28.2",
        "mockito-core:3.3.3",
        "mockito-core:3.12.4",
        "mockito-inline:4.11.0",
        "mockito-subclass:5.24.0",
        "mockito-core:5.24.0"
      })
  void theyPassHereWithNoFlags(String mockito) throws Exception {
    conforms(project, List.of(), with(mockito));
  }

  @Test
  void theyPassOnJdk25() throws Exception {
    conforms(project.onJdk25(), List.of(), with("mockito-core:5.24.0"));
  }

  @Test
  void eachPublicSignatureIsOfferedOrListedInTheManual() throws Exception {
    assertThat(
            Signatures.unlisted(
                real, ours, Files.readString(Project.ROOT.resolve("docs/powermock.md"))))
        .isEmpty();
  }

  @Test
  void jaCoCoCoversAPreparedClass() throws Exception {
    String jacoco = project.libraries("-Pjacoco");
    project
        .java(
            "-javaagent:" + only(jacoco, "runtime.jar") + "=destfile=target/jacoco.exec",
            "-cp",
            path(CLASSES, ours),
            JUNIT,
            tests)
        .passes();
    project
        .java(
            "-cp",
            jacoco,
            "org.jacoco.cli.internal.Main",
            "report",
            "target/jacoco.exec",
            "--classfiles",
            CLASSES,
            "--csv",
            "target/jacoco.csv")
        .passes();
    assertThat(project.read("target/jacoco.csv")).containsPattern(",Legacy.Checkout,0,[1-9]");
  }

  @Test
  void refusesRealPowerMockBesideIt() throws Exception {
    for (String both : List.of(path(ours, real), path(real, ours))) {
      project
          .java(RealPowerMock.OPENS, "-cp", path(CLASSES, both), JUNIT, ONE_TEST)
          .says("Remove every org.powermock dependency");
    }
  }

  @Test
  void refusesAMockitoThatIsTooOld() throws Exception {
    project
        .java(
            "-cp",
            path(CLASSES, project.libraries("-Pdeepmock -Dmockito.version=2.21.0")),
            JUNIT,
            ONE_TEST)
        .fails()
        .says("needs Mockito 2.23 or later");
  }

  @Test
  void warnsOfPowerMocksMockMakerSetting() throws Exception {
    Path extensions =
        Files.createDirectories(project.directory().resolve("configured/org/powermock/extensions"));
    Files.writeString(
        extensions.resolve("configuration.properties"),
        "mockito.mock-maker-class=mock-maker-inline");
    project
        .java("-cp", path("configured", CLASSES, ours), JUNIT, ONE_TEST)
        .says("write mock-maker-inline in the test resource");
  }
}
