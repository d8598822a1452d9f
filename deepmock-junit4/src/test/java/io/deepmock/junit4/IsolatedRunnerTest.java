package io.deepmock.junit4;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit4.cases.Compared;
import io.deepmock.junit4.cases.Isolated;
import io.deepmock.junit4.cases.Log;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.Assert;
import org.junit.ComparisonFailure;
import org.junit.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;
import org.junit.runner.RunWith;

public class IsolatedRunnerTest {
  private static final String COPY = "a scope's class";

  @Test
  public void eachTestGetsFreshStateAndTheRealClassIsNeverInitialized() {
    assertThat(Events.of(Isolated.Fresh.class).log)
        .containsExactly(COPY, "a 0 real", COPY, "b 0 Bob", COPY, "c 0 Ann");
  }

  @Test
  public void perClassSharesOneScopeUnlessAMethodHasOptions() {
    assertThat(Events.of(Isolated.OneScope.class).log)
        .containsExactly(COPY, "a 0 real", "b 1 real", COPY, "c 0 Ann");
  }

  @Test
  public void aTestCaseWithAnnotationsRunsBothStyles() {
    assertThat(String.join(" ", Events.of(Isolated.OfBothStyles.class).log))
        .isEqualTo("before setUp annotated tearDown before setUp testNamed tearDown");
  }

  @Test
  public void aTestCaseWithAnnotationsMayTakeItsName() {
    assertThat(Events.of(Isolated.BuiltByName.class).log).containsExactly("before", "testNamed");
  }

  @Test
  public void categoriesAndMethodsSelectTests() {
    assertThat(Events.of(Isolated.SlowSuite.class).log).containsExactly(COPY, "a 0 real");
    assertThat(new Events(Request.method(Isolated.Fresh.class, "b")).log)
        .containsExactly(COPY, "b 0 Bob");
  }

  @Test
  public void theVintageEngineRunsAndSelectsThem() {
    Log.clear();
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(
                    DiscoverySelectors.selectMethod(Isolated.Fresh.class, "c"),
                    DiscoverySelectors.selectClass(Isolated.Failing.class))
                .build(),
            listener);
    assertThat(Log.entries()).containsExactly(COPY, "c 0 Ann");
    assertThat(
            List.of(
                listener.getSummary().getTestsSucceededCount(),
                listener.getSummary().getTestsFailedCount()))
        .containsExactly(1L, 2L);
  }

  @Test
  public void failuresKeepTheirTypeDiffAndHints() {
    Events events = Events.of(Isolated.Failing.class);
    assertThat(((ComparisonFailure) events.failures.get(0)).getActual()).isEqualTo("real");
    assertThat(events.failures.get(0).getSuppressed()[0])
        .hasMessageContaining("Static state is stale");
    assertThat(events.failures.get(1)).hasMessageContaining("is unused");
    assertThat(events.all)
        .filteredOn(event -> event.contains("unused"))
        .extracting(event -> event.split(" ", -1)[0])
        .containsExactly("started", "failed", "finished");
  }

  @Test
  public void springGivesEachScopeAContextOfItsOwn() {
    assertThat(Events.of(Isolated.WithSpring.class).log)
        .containsExactly("Hello, Ann0", "Hello, Ann0");
  }

  @Test
  public void aRowMayDifferInANumberButNotOtherwise() {
    Events events = Events.of(Isolated.ChangingRows.class);
    assertThat(events.all).endsWith("run 2, failed 1, ignored 0");
    assertThat(events.failures.get(0)).hasMessageStartingWith("[x] is not among the tests");
  }

  @Test
  public void tenThousandTestsRunInLittleMetaspace() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxMetaspaceSize=128m",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Many.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(process.getInputStream()).hasContent("10000 run, 5000 failed");
  }

  /** Keeps every failure, as JUnit does. */
  public static final class Many {
    private Many() {}

    @RunWith(IsolatedRunner.class)
    public static class Two {
      @Test
      public void passes() {
        MockScope.current().patch(Isolated.App.class, "owner").thenReturn("Ann");
        Assert.assertEquals("Ann", Isolated.App.OWNER);
      }

      @Test
      public void fails() throws Compared.Refused {
        throw new Compared.Refused();
      }
    }

    public static void main(String[] args) {
      Result result =
          JUnitCore.runClasses(Collections.nCopies(5000, Two.class).toArray(new Class<?>[0]));
      System.out.println(result.getRunCount() + " run, " + result.getFailureCount() + " failed");
    }
  }
}
