package io.deepmock.junit4;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.junit4.cases.Counted;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

public class EveryTestCountsTest {
  private static void assertFails(Class<?> testClass, String words) {
    assertThat(Events.of(testClass).failures)
        .isNotEmpty()
        .allSatisfy(failure -> assertThat(failure).hasMessageContaining(words));
  }

  @Test
  public void aTestThatItsRunnerDropsFails() {
    assertFails(Counted.Forgotten.class, "did not run");
  }

  @Test
  public void rowsThatMoveAreNoticedThoughTheirNamesAreNumbers() {
    assertFails(Counted.Shuffled.class, "later held what another first did");
  }

  @Test
  public void manyPlainRowsAreMadeOnlyTwice() {
    List<String> log = Events.of(Counted.Many.class).log;
    assertThat(log.subList(0, 2)).containsOnly("read");
    assertThat(log.subList(2, log.size()))
        .containsExactlyElementsOf(IntStream.range(0, 120).mapToObj(Integer::toString).toList());
  }

  @Test
  public void aTestWithItsOwnScopeKeepsItsPlace() {
    assertThat(Events.of(Counted.Mixed.class).log).containsExactly("a0", "b0", "c1");
  }

  @Test
  public void theOptionsOfAnEnclosedClassApply() {
    Events events = Events.of(Counted.Around.class);
    assertThat(events.failures).isEmpty();
    assertThat(events.log).containsExactly("eu7");
  }

  @Test
  public void aSubclassOfMockitosRunnerReportsUnusedStubs() {
    assertFails(Counted.StubsInVain.class, "Unnecessary stubbings");
  }
}
