package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import io.deepmock.junit.cases.Counted;
import java.util.Map;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.launcher.PostDiscoveryFilter;

class EveryTestCountsTest {
  private static final String SETTING = "deepmock.isolate.tests";

  @ParameterizedTest
  @ValueSource(strings = {"objects", "lambdas"})
  void rowsThatMoveAreNoticedThoughTheirNamesSayNothing(String method) {
    assertThat(
            Launch.of(Map.of(), selectMethod(Counted.Shuffled.class, method, Object.class))
                .failures)
        .singleElement()
        .satisfies(
            failure -> assertThat(failure).hasMessageContaining("row 2 later held what row"));
  }

  @Test
  void rowsThatAScopeDoesNotUseAreClosed() {
    assertThat(Launch.of(Counted.Closing.class).log)
        .containsExactly("used a", "closed a", "closed b", "used b", "closed b", "closed a");
  }

  @Test
  void aLongSourceOfPlainValuesIsReadWholeOnlyTwice() {
    Launch launch =
        Launch.of(
            Counted.Many.class,
            (PostDiscoveryFilter)
                it -> FilterResult.includedIf(!it.getDisplayName().startsWith("repeats")));
    assertThat(launch.failures).isEmpty();
    assertThat(launch.outcomes()).hasSize(152);
    assertThat(launch.log).hasSize(2 * 150 + 148);
  }

  @Test
  void aRepetitionKnowsOfFailuresInEarlierScopes() {
    Launch launch =
        Launch.of(Map.of(), selectMethod(Counted.Many.class, "repeats", RepetitionInfo.class));
    assertThat(launch.log).hasSize(110).contains("50/0", "51/1").endsWith("110/1");
    assertThat(launch.outcomes()).filteredOn(event -> event.startsWith("SKIPPED")).hasSize(10);
  }

  @Test
  void aFailedSetUpIsNeverATemplatesFailure() {
    assertThat(Launch.of(Counted.FailingSetUp.class).outcomes())
        .containsExactly("FAILED FailingSetUp");
  }

  @Test
  void aConditionSeesWhatTheClassHasDone() {
    assertThat(Launch.of(Counted.EnabledByItsInitializer.class).outcomes())
        .contains("SUCCESSFUL runs");
  }

  @Test
  void exemptClassesShareOneRootStore() {
    assertThat(
            Launch.of(
                    Map.of(SETTING, "class"),
                    selectClass(Counted.Exempt.class),
                    selectClass(Counted.AlsoExempt.class))
                .log)
        .containsExactly("start", "test", "test", "stop");
  }

  @Test
  void aDiscoveryErrorIsReportedThoughJupiterIsNotAsked() {
    String id = "[engine:deepmock]/[class:" + Counted.InvalidLifecycle.class.getName() + "]";
    assertThat(Launch.of(Map.of(), selectUniqueId(id)).failures)
        .singleElement()
        .satisfies(failure -> assertThat(failure).hasMessageContaining("must be static"));
  }

  @Test
  void allScopesShareJupitersOnePool() {
    String prefix = "junit.jupiter.execution.parallel.";
    Launch launch =
        Launch.of(
            Map.of(
                SETTING,
                "class",
                prefix + "enabled",
                "true",
                prefix + "mode.default",
                "concurrent"),
            selectClass(Counted.Threads.class),
            selectClass(Counted.MoreThreads.class));
    assertThat(launch.log).hasSize(8);
    assertThat(launch.log.stream().map(name -> name.replaceFirst("-worker.*", "")).distinct())
        .hasSize(1);
  }

  @Test
  void aSuiteThatLeavesOurEngineOutIsRefused() {
    assertThatThrownBy(() -> Launch.of(Counted.OnlyJupiter.class))
        .hasStackTraceContaining("would run unisolated");
  }
}
