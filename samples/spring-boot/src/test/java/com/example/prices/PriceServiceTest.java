package com.example.prices;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

/** Each scope gets a context of its own, and the plain tests get Spring's cached one. */
@SpringBootTest
class PriceServiceTest {
  @Autowired PriceService prices;

  // Spring makes its beans before the test runs, so the patch goes into a setup class.
  static final class NoTax implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(LegacyTax::percent).thenReturn(0);
    }
  }

  static final class HighTax implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(LegacyTax::percent).thenReturn(50);
    }
  }

  @Test
  void real() {
    assertThat(prices.gross(100)).isEqualTo(120);
  }

  @Test
  @IsolatedMocks(setup = NoTax.class)
  void withNoTax() {
    assertThat(prices.gross(100)).isEqualTo(100);
  }

  @Test
  @IsolatedMocks(setup = HighTax.class)
  void withHighTax(MockScope scope) {
    assertThat(prices.gross(100)).isEqualTo(150);
    assertThat(scope.calls(LegacyTax::percent)).wasCalledOnce();
  }
}
