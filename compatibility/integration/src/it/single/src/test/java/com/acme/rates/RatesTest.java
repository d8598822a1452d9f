package com.acme.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RatesTest {
  @Test
  void plain() {
    assertThat(Rates.RATE).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  @IsolatedMocks
  void isolated(int rate, MockScope scope) {
    scope.patch(Rates::fetch).thenReturn(rate);
    assertThat(Rates.convert(10) + Rates.convert(-1)).isEqualTo(10 * rate);
  }

  @Test
  @IsolatedMocks
  void aborted() {
    Assumptions.assumeTrue(false, "on purpose");
  }

  @Test
  @IsolatedMocks
  void offersNearestNamesBesideAnOlderClassGraph(MockScope scope) {
    assertThatThrownBy(() -> scope.reload("com.acme.rates.Rate"))
        .hasMessageContaining("Nearest: com.acme.rates.Rates");
  }
}
