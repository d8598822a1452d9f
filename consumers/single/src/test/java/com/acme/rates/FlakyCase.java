package com.acme.rates;

/** Its second row fails once, for Surefire to run again. */
@IsolatedMocks
class FlakyCase {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void failsOnce(boolean flaky) {
    assertThat(flaky && System.setProperty("failed", "once") == null).isFalse();
  }
}
