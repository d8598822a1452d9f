package io.deepmock.internal.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastTest {
  private final Forecast forecast = new Forecast();

  private static List<String> classes(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> "C" + i).toList();
  }

  private void runScope(List<String> used) {
    var given = forecast.expected();
    forecast.learn(given, used.stream().filter(name -> !given.contains(name)).toList());
  }

  @Test
  void itIsWhatTwoScopesBothDefined() {
    runScope(classes(0, 40));
    assertThat(forecast.expected()).isEmpty();
    runScope(classes(10, 50));
    assertThat(forecast.expected()).containsExactlyElementsOf(classes(10, 40));
    runScope(classes(5, 45));
    assertThat(forecast.expected()).containsExactlyElementsOf(classes(10, 40));
  }

  @Test
  void aFewClassesGetNone() {
    runScope(classes(0, 5));
    runScope(classes(0, 5));
    assertThat(forecast.expected()).isEmpty();
  }

  @Test
  void aWrongOneIsLearntAgain() {
    runScope(classes(0, 40));
    runScope(classes(0, 40));
    runScope(classes(100, 140));
    assertThat(forecast.expected()).isEmpty();
    runScope(classes(100, 140));
    runScope(classes(100, 140));
    assertThat(forecast.expected()).containsExactlyElementsOf(classes(100, 140));
  }

  @Test
  void oneThatIsTooLargeShrinksInTime() {
    runScope(classes(0, 400));
    runScope(classes(0, 400));
    for (int i = 0; i < 40; i++) {
      runScope(classes(0, 20));
    }
    assertThat(forecast.expected()).containsExactlyElementsOf(classes(0, 20));
  }

  @Test
  void aLambdaGetsItsOwnWhenItRunsAgain() {
    Forecast.ByTest all = new Forecast.ByTest();
    Forecast shared = all.of("first", "Holder");
    assertThat(all.of("second", "Holder")).isSameAs(shared);
    assertThat(all.of("first", "Holder")).isNotSameAs(shared).isSameAs(all.of("first", "Holder"));
  }

  @Test
  void onlyRecentTestsKeepTheirs() {
    Forecast.ByTest all = new Forecast.ByTest();
    Forecast idle = all.of("idle", "idle");
    Forecast busy = all.of("busy", "busy");
    for (String other : classes(0, 200)) {
      all.of(other, other);
      assertThat(all.of("busy", "busy")).isSameAs(busy);
    }
    assertThat(all.of("idle", "idle")).isNotSameAs(idle);
  }
}
