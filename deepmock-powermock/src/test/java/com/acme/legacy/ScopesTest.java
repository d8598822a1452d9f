package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import com.acme.legacy.Legacy.Rates;
import com.acme.legacy.Legacy.Settings;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.core.classloader.annotations.SuppressStaticInitializationFor;
import org.powermock.modules.junit4.PowerMockRunner;

@RunWith(PowerMockRunner.class)
@PrepareForTest(Rates.class)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class ScopesTest {
  @Test
  public void firstMocksAndCounts() {
    PowerMockito.mockStatic(Rates.class);
    assertEquals(0, Rates.percent());
    assertEquals(1, ++Rates.count);
  }

  @Test
  public void secondKeepsTheStateButNotTheMock() {
    assertEquals(20, Rates.percent());
    assertEquals(2, ++Rates.count);
  }

  @Test
  @PrepareForTest(Settings.class)
  public void thirdHasItsOwnAnnotationAndState() {
    PowerMockito.mockStatic(Settings.class);
    assertNull(Settings.name());
    assertEquals(0, Rates.count);
  }

  @Test
  @SuppressStaticInitializationFor("com.acme.legacy.Legacy$Native")
  public void whatOneMethodSuppresses() {
    assertNull(Legacy.Native.library);
  }

  @Test
  @PrepareForTest(Legacy.Native.class)
  public void whatAnotherSuppressesHoldsWhereItIsPrepared() {
    assertNull(Legacy.Native.library);
  }
}
