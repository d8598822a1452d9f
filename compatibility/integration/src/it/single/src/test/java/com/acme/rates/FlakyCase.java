package com.acme.rates;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Its second row fails once, for Surefire to run again. */
@IsolatedMocks
class FlakyCase {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void failsOnce(boolean flaky) {
    assertThat(flaky && System.setProperty("failed", "once") == null).isFalse();
  }
}
