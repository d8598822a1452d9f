package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.deepmock.junit.cases.Cases;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.EngineFilter;
import org.opentest4j.AssertionFailedError;

class FailuresTest {

  @Test
  void failuresKeepTheirTypeValuesAndFramesButNotTheirLoader() throws InterruptedException {
    Launch launch = Launch.of(Cases.Failures.class);
    Reference<?> loader = (Reference<?>) System.getProperties().remove("deepmock.test.loader");
    assertThat(launch.outcomes())
        .containsExactly(
            "FAILED compares", "FAILED throwsItsOwn", "FAILED unusedPatch", "SUCCESSFUL Failures");
    AssertionFailedError compared = (AssertionFailedError) launch.failures.get(0);
    assertThat(List.of(compared.getExpected().getValue(), compared.getActual().getValue()))
        .containsExactly("Ann", "real");
    assertThat(compared.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("compares"));
    assertThat(compared.getSuppressed()[0])
        .hasMessageContaining("cases.App was computed from App.owner");
    assertThat(launch.failures.get(1))
        .isExactlyInstanceOf(Cases.Refused.class)
        .hasMessage("refused");
    assertThat(launch.failures.get(2)).hasMessageContaining("App.owner() is unused");
    for (int attempt = 0; attempt < 200 && !loader.refersTo(null); attempt++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(loader.refersTo(null)).isTrue();
    assertThat(launch.failures).hasSize(3);
  }

  @Test
  void aFailureAroundTheTestIsReported() {
    assertThat(Launch.of(Cases.BadBeforeAll.class).outcomes())
        .containsExactly("FAILED test", "SUCCESSFUL BadBeforeAll");
    assertThat(Launch.of(Cases.BadAfterAll.class).outcomes())
        .containsExactly("SUCCESSFUL test", "FAILED BadAfterAll");
  }

  @Test
  void aDisabledClassIsSkippedThoughItsFixtureGoesUnused() {
    assertThat(Launch.of(Cases.DisabledAndStrict.class).events)
        .containsExactly("SKIPPED(off) DisabledAndStrict");
  }

  @Test
  void withTheEngineExcludedEachTestFailsAndNothingRuns() {
    assertThat(Launch.of(Cases.OneScope.class).failures).isEmpty();
    Launch launch = Launch.of(Cases.OneScope.class, EngineFilter.excludeEngines("deepmock"));
    assertThat(launch.outcomes()).contains("FAILED a", "FAILED b", "FAILED c");
    assertThat(launch.failures)
        .allSatisfy(failure -> assertThat(failure).hasMessageContaining("engine \"deepmock\""));
    assertThat(launch.log).isEmpty();
  }

  private static void assertFailsWith(Class<?> testClass, String advice) {
    Launch launch = Launch.of(testClass);
    assertThat(launch.outcomes()).startsWith("FAILED test");
    assertThat(launch.failures.get(0)).hasMessageContaining(advice);
  }

  @Test
  void misuseGetsAMessageWithTheFix() {
    assertFailsWith(Cases.NoAnnotation.class, "Put @IsolatedMocks on");
    assertFailsWith(Cases.BadSetup.class, "not abstract");
    assertFailsWith(Cases.LosesItsTest.class, "did not run");
  }

  @ParameterizedTest
  @CsvSource({"growing, later more", "shrinking, later fewer", "shifting, row 2 was first"})
  void aSourceThatChangesBetweenReadsFailsItsTest(String method, String how) {
    Launch launch = Launch.of(Map.of(), selectMethod(Cases.Changing.class, method, int.class));
    assertThat(launch.outcomes()).contains("FAILED " + method);
    assertThat(launch.failures)
        .singleElement()
        .satisfies(failure -> assertThat(failure).hasMessageContainingAll(how, "per = CLASS"));
  }

  @Test
  void identityHashesInRowNamesAreNoChange() {
    assertThat(
            Launch.of(Map.of(), selectMethod(Cases.Changing.class, "identities", Object.class))
                .outcomes())
        .hasSize(5)
        .allMatch(event -> event.startsWith("SUCCESSFUL"));
  }
}
