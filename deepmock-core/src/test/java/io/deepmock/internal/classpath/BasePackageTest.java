package io.deepmock.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasePackageTest {
  @ParameterizedTest
  @CsvSource({
    "com.acme.shop.CartTest, com.acme",
    "de.acme.CartTest, de.acme",
    "uk.co.acme.shop.CartTest, uk.co.acme",
    "io.github.someone.tool.ToolTest, io.github.someone",
    "org.apache.hive.QueryTest, org.apache.hive",
    "shop.cart.CartTest, shop",
    "CartTest, ''",
  })
  void namesTheProjectAndNotItsNeighbours(String test, String base) {
    assertThat(BasePackage.of(test)).isEqualTo(base);
  }
}
