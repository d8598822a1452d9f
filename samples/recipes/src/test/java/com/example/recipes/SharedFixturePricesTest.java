package com.example.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

@OfflineShop
class SharedFixturePricesTest {
  @Test
  void usesTheFixturesRate() throws IOException {
    assertThat(Shop.rateWithRetry("USD")).isEqualTo(2.0);
  }
}
