package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import com.acme.legacy.Legacy.Rates;
import com.acme.legacy.Legacy.Settings;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.core.classloader.annotations.SuppressStaticInitializationFor;
import org.powermock.modules.junit4.PowerMockRunner;

@RunWith(PowerMockRunner.class)
@PrepareForTest(Rates.class)
public class ScopesTest {
  private static int testsSoFar;

  /** PowerMock takes its tests in the order that reflection gives, so these two are alike. */
  private static void findTheStateButNotTheMock() {
    assertEquals(20, Rates.percent());
    assertEquals(++testsSoFar, ++Rates.count);
    PowerMockito.mockStatic(Rates.class);
    assertEquals(0, Rates.percent());
  }

  @Test
  public void oneTestMocks() {
    findTheStateButNotTheMock();
  }

  @Test
  public void anotherDoesToo() {
    findTheStateButNotTheMock();
  }

  @Test
  @PrepareForTest(Settings.class)
  public void aThirdHasItsOwnAnnotationAndState() {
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
