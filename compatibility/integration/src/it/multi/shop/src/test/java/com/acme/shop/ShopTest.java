package com.acme.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.rates.Rates;
import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

@IsolatedMocks
class ShopTest {
  @RepeatedTest(2)
  void isolatesTheSiblingsJar(RepetitionInfo repetition, MockScope scope) {
    scope.patch(Rates::fetch).thenReturn(10 + repetition.getCurrentRepetition());
    assertThat(Rates.RATE).isEqualTo(10 + repetition.getCurrentRepetition());
    assertThat(Rates.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith(".jar");
  }
}
