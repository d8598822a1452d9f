package com.example.prices;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

/** One scope for the class means one start of the application. */
@SpringBootTest
@IsolatedMocks(per = IsolatedMocks.Per.CLASS, setup = PriceServiceTest.HighTax.class)
class OneContextTest {
  @Autowired PriceService prices;

  @RepeatedTest(2)
  void sharesItsBeansAmongItsOwnTests(MockScope scope) {
    assertThat(prices.gross(10)).isEqualTo(15);
    assertThat(scope.calls(LegacyTax::percent)).wasCalledOnce();
  }
}
