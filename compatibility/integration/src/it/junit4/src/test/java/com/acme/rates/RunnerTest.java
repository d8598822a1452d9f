package com.acme.rates;

import io.deepmock.MockScope;
import io.deepmock.junit4.IsolatedRunner;
import org.junit.Assert;
import org.junit.ClassRule;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.runner.RunWith;

@RunWith(IsolatedRunner.class)
public class RunnerTest {
  @ClassRule
  public static final org.junit.rules.TestRule SEES_THE_SCOPES_CLASS =
      (base, description) -> {
        Assert.assertSame(RunnerTest.class, description.getTestClass());
        return base;
      };

  @Test
  public void patched() {
    MockScope.current().patch(Rates::fetch).thenReturn(3);
    Assert.assertEquals(30, Rates.convert(10));
  }

  @Test
  public void real() {
    Assert.assertEquals(10, Rates.convert(10));
  }

  @Test
  @Ignore("on purpose")
  public void ignored() {}
}
