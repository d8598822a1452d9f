package io.deepmock.powermock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import java.util.ArrayList;
import org.junit.FixMethodOrder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.RunWith;
import org.junit.runner.notification.Failure;
import org.junit.runners.MethodSorters;
import org.mockito.Mockito;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.MockPolicy;
import org.powermock.core.classloader.annotations.PowerMockListener;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;
import org.powermock.modules.junit4.rule.PowerMockRule;
import org.powermock.reflect.Whitebox;

/** What has no oracle in PowerMock. The rest is in {@code compatibility/powermock}. */
public class BeyondPowerMockTest {
  static final class Rates {
    static int percent() {
      return 20;
    }

    static String currency() {
      return "real";
    }

    private Rates() {}
  }

  @RunWith(PowerMockRunner.class)
  @PrepareForTest(Rates.class)
  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Moving {
    @Test
    public void firstUsesBoth() {
      PowerMockito.spy(Rates.class);
      Mockito.when(Rates.percent()).thenReturn(5);
      MockScope.current().patch(Rates::currency).thenReturn("EUR");
      assertThat(Rates.percent() + Rates.currency()).isEqualTo("5EUR");
    }

    @Test
    public void secondSeesNeither() {
      assertThat(Rates.percent() + Rates.currency()).isEqualTo("20real");
    }
  }

  public static class WithRule {
    @Rule public final PowerMockRule rule = new PowerMockRule();

    @Test
    public void runs() {
      assertThat(Rates.percent()).isEqualTo(20);
    }
  }

  @RunWith(PowerMockRunner.class)
  @MockPolicy(Object.class)
  public static class WithPolicy extends Moving {}

  @RunWith(PowerMockRunner.class)
  @PowerMockListener(Object.class)
  public static class WithListener extends Moving {}

  @Test
  public void deepmocksPatchesWorkBesidePowerMocksAndEndWithTheTest() {
    org.junit.runner.Result result = JUnitCore.runClasses(Moving.class);
    assertThat(result.getFailures()).isEmpty();
    assertThat(result.getRunCount()).isEqualTo(2);
  }

  @Test
  public void whatIsNotOfferedFailsAndSaysSo() {
    assertThat(JUnitCore.runClasses(WithRule.class).getFailures())
        .map(Failure::getMessage)
        .singleElement()
        .asString()
        .contains("PowerMockRule", "PowerMockRunner");
    assertThat(JUnitCore.runClasses(WithPolicy.class).getFailures())
        .map(Failure::getMessage)
        .first()
        .asString()
        .contains("MockPolicy");
    assertThat(JUnitCore.runClasses(WithListener.class).getFailures())
        .map(Failure::getMessage)
        .first()
        .asString()
        .contains("PowerMockListener");
  }

  @Test
  public void whiteboxOnAClosedJdkClassNamesTheWayForward() {
    assertThatThrownBy(() -> Whitebox.invokeMethod(new ArrayList<String>(), "grow"))
        .hasMessageContaining("--add-opens");
    assertThatThrownBy(() -> Whitebox.setInternalState(new ArrayList<String>(), "size", 1))
        .hasMessageContaining("--add-opens java.base/java.util=ALL-UNNAMED");
  }

  @Test
  public void aSpyOfAJdkObjectHasItsStateWithNoRunnerAndNoFlag() {
    ArrayList<String> spy = Mockito.spy(new ArrayList<>(java.util.List.of("a")));
    spy.add("b");
    assertThat(String.join("", spy)).isEqualTo("ab");
    Mockito.verify(spy).add("b");
  }
}
