package com.acme.rates;

import org.junit.Test;

public class RatesTest {
  @Test
  public void patchesAndVerifies() {
    MockScope.run(scope -> {
      Patch<Integer> fetch = scope.patch(Rates::fetch).thenReturn(2);
      assertThat(Rates.RATE).isEqualTo(2);
      assertThatThrownBy(() -> assertThat(fetch).wasNotCalled()).hasMessageContaining("1. Rates.fetch() -> 2");
    });
  }
}
