package com.acme.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import io.deepmock.Patch;
import org.junit.Test;

public class RatesTest {
  @Test
  public void patchesAndVerifies() {
    MockScope.run(
        scope -> {
          Patch<Integer> fetch = scope.patch(Rates::fetch).thenReturn(2);
          assertThat(Rates.RATE).isEqualTo(2);
          assertThatThrownBy(() -> assertThat(fetch).wasNotCalled())
              .hasMessageContaining("1. Rates.fetch() -> 2");
        });
  }
}
