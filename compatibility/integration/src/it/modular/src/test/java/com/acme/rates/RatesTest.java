package com.acme.rates;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.Test;

class RatesTest {
  private int seen;

  @Test
  void runsOnTheModulePath() {
    assertThat(getClass().getModule().getName()).isEqualTo("com.acme.rates");
    MockScope.run(
        scope -> {
          scope.patch(Rates::fetch).thenReturn(2);
          seen = Rates.RATE;
        });
    assertThat(seen).isEqualTo(2);
  }

  @Test
  @IsolatedMocks
  void isolated(MockScope scope) {
    scope.patch(Rates::fetch).thenReturn(3);
    assertThat(Rates.RATE).isEqualTo(3);
    assertThat(scope.mock(Rates.class)).isNotNull();
  }
}
