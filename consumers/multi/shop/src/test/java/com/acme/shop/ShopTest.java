package com.acme.shop;

import com.acme.rates.Rates;

@IsolatedMocks
class ShopTest {
  @RepeatedTest(2)
  void isolatesTheSiblingsJar(RepetitionInfo repetition, MockScope scope) {
    scope.patch(Rates::fetch).thenReturn(10 + repetition.getCurrentRepetition());
    assertThat(Rates.RATE).isEqualTo(10 + repetition.getCurrentRepetition());
    assertThat(Rates.class.getProtectionDomain().getCodeSource().getLocation().getPath()).endsWith(".jar");
  }
}
