package com.example.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

@OfflineShop
class SharedFixtureCatalogTest {
  private static final String FEATURED = Shop.productName(1);

  @Test
  void evenTheTestsOwnStaticStateSeesTheFixture() {
    assertThat(FEATURED).isEqualTo("Teapot");
  }
}
