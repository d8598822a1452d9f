package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import com.acme.legacy.Legacy.Gateway;
import com.acme.legacy.Legacy.Rates;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.testng.PowerMockTestCase;
import org.testng.annotations.Test;

@PrepareForTest({Rates.class, Gateway.class})
public class OnTestNg extends PowerMockTestCase {
  @Mock private Gateway gateway;

  @Test
  public void mocks() {
    PowerMockito.mockStatic(Rates.class);
    Mockito.when(Rates.percent()).thenReturn(5);
    assertEquals(5, Rates.percent());
    assertNull(gateway.send("x"));
  }

  @Test(dependsOnMethods = "mocks")
  public void theMockHasEnded() {
    assertEquals(20, Rates.percent());
  }
}
