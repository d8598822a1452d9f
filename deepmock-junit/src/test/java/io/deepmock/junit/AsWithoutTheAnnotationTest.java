package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.deepmock.junit.cases.Faithful;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AsWithoutTheAnnotationTest {
  @Test
  void aTemplateRetriesWithFreshStateEachTime() {
    Launch launch =
        Launch.of(Map.of(), selectMethod(Faithful.Retrying.class, "passesTheThirdTime"));
    assertThat(launch.outcomes())
        .containsExactly(
            "ABORTED attempt 1",
            "ABORTED attempt 2",
            "SUCCESSFUL attempt 3",
            "SUCCESSFUL passesTheThirdTime",
            "SUCCESSFUL Retrying");
    assertThat(launch.log).containsExactly("before 0", "before 0", "before 0");
  }

  @Test
  void theLastAttemptFailsItsTemplate() {
    assertThat(Launch.of(Map.of(), selectMethod(Faithful.Retrying.class, "neverPasses")).outcomes())
        .startsWith("ABORTED attempt 1", "FAILED attempt 2")
        .hasSize(4);
  }

  @Test
  void aDisabledTestRunsNoSetUp() {
    Launch partly = Launch.of(Faithful.PartlyDisabled.class);
    assertThat(partly.outcomes())
        .containsExactly(
            "SKIPPED(off) a",
            "SKIPPED(System property [deepmock.absent] does not exist) b",
            "SKIPPED(never c) c",
            "SUCCESSFUL d",
            "SUCCESSFUL PartlyDisabled");
    assertThat(partly.log).containsExactly("setup");
    Launch wholly = Launch.of(Faithful.WhollyDisabled.class);
    assertThat(wholly.events).containsExactly("SKIPPED(off) WhollyDisabled");
    assertThat(wholly.log).isEmpty();
  }

  @Test
  void aRowMayDifferInANumberUnlessThatIsAllThatTellsItFromAnother() {
    assertThat(
            Launch.of(Map.of(), selectMethod(Faithful.Ports.class, "paths", String.class))
                .outcomes())
        .hasSize(5)
        .allMatch(event -> event.startsWith("SUCCESSFUL"));
    assertThat(
            Launch.of(Map.of(), selectMethod(Faithful.Ports.class, "portsAlone", String.class))
                .outcomes())
        .contains("FAILED portsAlone");
  }

  @Test
  void theAnnotationOnAnotherEnginesTestFailsIt() {
    Launch launch = Launch.of(Faithful.OnJUnit4.class);
    assertThat(launch.outcomes()).contains("FAILED annotated", "SUCCESSFUL plain");
    assertThat(launch.failures)
        .singleElement()
        .satisfies(
            failure -> assertThat(failure).hasMessageContainingAll("junit-vintage", "unisolated"));
    assertThat(launch.log).isEmpty();
  }

  @Test
  void aDatabaseThatOutlivesTheScopeIsNamed() {
    Launch launch = Launch.of(Faithful.SharedDatabase.class);
    assertThat(launch.outcomes()).startsWith("SUCCESSFUL run 1", "FAILED run 2");
    assertThat(launch.failures.get(0).getSuppressed()[0])
        .hasMessageContainingAll("h2-", "per = CLASS");
  }
}
