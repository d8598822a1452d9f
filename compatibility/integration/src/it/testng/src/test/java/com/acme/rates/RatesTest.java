package com.acme.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import io.deepmock.OpenScope;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class RatesTest {
  private OpenScope open;

  @BeforeMethod
  public void openScope() {
    open = MockScope.open();
    open.run(scope -> scope.patch(Rates::fetch).thenReturn(2));
  }

  @Test
  public void seesThePatchWithNoJUnitPresent() {
    open.run(scope -> assertThat(Rates.RATE).isEqualTo(2));
    assertThat(MockScope.<Integer>call(scope -> Rates.RATE)).isEqualTo(1);
    if (!Boolean.getBoolean("on.platform")) {
      assertThatThrownBy(() -> Class.forName("org.opentest4j.AssertionFailedError"))
          .isInstanceOf(ClassNotFoundException.class);
    }
  }

  @AfterMethod
  public void closeScope() {
    open.close();
  }
}
