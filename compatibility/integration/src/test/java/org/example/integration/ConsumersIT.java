package org.example.integration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' projects, each built by Maven with its own versions of JUnit and Surefire. */
class ConsumersIT {
  private static String counts(String name, String arguments) throws Exception {
    Project project = Project.named(name);
    project.maven(arguments).passes();
    return project.counts();
  }

  @Test
  void jaCoCoCoversBranchesThatRunOnlyInScopes() throws Exception {
    Project project = Project.named("single");
    project.maven("verify").passes();
    assertThat(project.counts()).isEqualTo("{passed=4, skipped=1}");
    assertThat(project.coverageOf("Rates", "target/site/jacoco/jacoco.csv"))
        .containsExactly("0", "2", "0", "3");
  }

  @Test
  void selectsOneMethodOnJUnit6() throws Exception {
    assertThat(
            counts(
                "single",
                "test -Dtest=RatesTest#isolated -Djunit.version=6.1.3 -Dsurefire.version=3.6.1"))
        .isEqualTo("{passed=2}");
  }

  @Test
  void forksAndRerunsAFlakyTest() throws Exception {
    assertThat(
            counts(
                "single",
                "test -Dtest=RatesTest,FlakyCase -DforkCount=2 -Dsurefire.rerunFailingTestsCount=1 -Djunit.version=5.14.5"))
        .matches("\\{flaky\\w+=1, passed=5, skipped=1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5.10.5", "5.11.4"})
  void runsOnAnOlderJupiter(String version) throws Exception {
    assertThat(counts("single", "test -Djunit.version=" + version))
        .isEqualTo("{passed=4, skipped=1}");
  }

  @Test
  void failsEachIsolatedTestOnAJupiterThatIsTooOld() throws Exception {
    Project project = Project.named("single");
    project.maven("test -Djunit.version=5.8.2").fails().says("needs JUnit 5.10 or later");
    assertThat(project.counts()).isEqualTo("{error=3, passed=1}");
  }

  @Test
  void isolatesASiblingModulesJar() throws Exception {
    assertThat(counts("multi", "package")).isEqualTo("{passed=2}");
  }

  @Test
  void runsOnTheModulePath() throws Exception {
    assertThat(counts("modular", "test")).isEqualTo("{passed=2}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.12", "4.13.2"})
  void runsUnderSurefiresJUnit4Provider(String version) throws Exception {
    Project project = Project.named("junit4");
    project.maven("test -Djunit.version=" + version).passes().says("JUnit4Provider");
    assertThat(project.counts()).isEqualTo("{passed=3, skipped=1}");
    assertThat(counts("junit4", "test -Dtest=RunnerTest#patched -Djunit.version=" + version))
        .isEqualTo("{passed=1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.5.4", "3.6.1"})
  void isolatesAWholeJUnit3Suite(String surefire) throws Exception {
    assertThat(counts("vintage", "test -Pmodule,engine -Dsurefire.version=" + surefire))
        .isEqualTo("{passed=2}");
  }

  @Test
  void namesTheDependencyThatAWholeSuiteLacks() throws Exception {
    Project.named("vintage").maven("test -Pengine").fails().says("io.deepmock:deepmock-junit4");
  }

  @Test
  void isolatesAWholeSuiteWithTheEngineThatSurefireAdds() throws Exception {
    assertThat(counts("vintage", "test -Pmodule")).isEqualTo("{passed=2}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Dtestng.version=7.12.0",
        "-Dtestng.version=6.14.3",
        "-Dsurefire.version=3.6.1 -Don.platform=true"
      })
  void runsUnderTestNg(String versions) throws Exception {
    assertThat(counts("testng", "test " + versions)).isEqualTo("{passed=4}");
    assertThat(counts("testng", "test -Dtest=*Case -Ddeepmock.isolate.tests=class " + versions))
        .isEqualTo("{passed=2}");
  }

  @Test
  void runsFromTestNgsSuiteFile() throws Exception {
    assertThat(counts("testng", "test -Dsurefire.suiteXmlFiles=suite.xml")).isEqualTo("{passed=2}");
  }
}
