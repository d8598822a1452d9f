package com.acme.rates;

import static org.testng.Assert.assertEquals;

import io.deepmock.MockScope;
import io.deepmock.testng.IsolatedClass;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

@IsolatedClass
public class AnnotatedTest {
  record Order(int amount) {}

  @BeforeClass
  public void patch() {
    MockScope.current().patch(Rates::fetch).thenReturn(3);
  }

  @DataProvider
  public Object[][] orders() {
    return new Object[][] {{new Order(1)}, {new Order(2)}};
  }

  @Test(dataProvider = "orders")
  public void converts(Order order) {
    assertEquals(Rates.convert(order.amount()), 3 * order.amount());
  }

  @Test(dependsOnMethods = "converts")
  public void hasTheRate() {
    assertEquals(Rates.RATE, 3);
  }
}
