package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Calendar;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.mockito.Mockito;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.api.support.Stubber;
import org.powermock.api.support.SuppressCode;
import org.powermock.core.MockRepository;
import org.powermock.core.classloader.annotations.PowerMockIgnore;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;
import org.powermock.reflect.Whitebox;
import org.powermock.reflect.internal.WhiteboxImpl;

/** What PowerMock does because of how it is built, and tests have come to rely on. */
@RunWith(PowerMockRunner.class)
@PrepareForTest({AccidentsTest.Size.class, AccidentsTest.Audited.class, Legacy.Rates.class})
@PowerMockIgnore("com.acme.*Rates")
public class AccidentsTest {
  public enum Size {
    SMALL
  }

  public static class Store {
    public String save(String row) {
      return "stored " + row;
    }

    public static int depth(int left) {
      return left == 0 ? 0 : 1 + depth(left - 1);
    }

    public int save(int rows) {
      return rows;
    }
  }

  public static class Audited extends Store {
    @Override
    public String save(String row) {
      return "audited, " + super.save(row);
    }
  }

  @Test
  public void aStubMissesASuperCall() {
    PowerMockito.stub(PowerMockito.method(Store.class, "save", String.class)).toReturn("stub");
    assertEquals("stub", new Store().save("a"));
    assertEquals("audited, stored a", new Audited().save("a"));
  }

  @Test
  public void suppressingReachesASuperCallAndEveryOverload() {
    PowerMockito.suppress(PowerMockito.method(Store.class, "save", String.class));
    assertEquals("audited, null", new Audited().save("a"));
    assertEquals(0, new Store().save(3));
  }

  @Test
  public void aFieldCanBeMocked() throws Exception {
    Field field = PowerMockito.mock(Field.class);
    Mockito.when(field.get("owner")).thenReturn("value");
    assertEquals("value", field.get("owner"));
  }

  @Test
  public void theMockOfAStaticCallIsItsClassThoughAPatternIgnoresIt() {
    PowerMockito.mockStatic(Legacy.Rates.class);
    Mockito.when(Legacy.Rates.currency("CH"))
        .thenAnswer(call -> "" + (call.getMock() == Legacy.Rates.class));
    assertEquals("true", Legacy.Rates.currency("CH"));
  }

  @Test
  public void aSwitchSeesAMockedEnumsExtraConstant() {
    assumeSubclassMocks();
    Size large = PowerMockito.mock(Size.class);
    Whitebox.setInternalState(large, "ordinal", 1);
    PowerMockito.mockStatic(Size.class);
    Mockito.when(Size.values()).thenReturn(new Size[] {Size.SMALL, large});
    assertEquals("other at 1", Bystander.label(large));
  }

  @Test
  public void aFinalMethodOfTheJdkIsRealForAClassThatIsNotPrepared() {
    assumeSubclassMocks();
    Calendar calendar = PowerMockito.mock(Calendar.class);
    Mockito.when(calendar.getTimeInMillis()).thenReturn(9L);
    assertEquals(9, Bystander.millis(calendar));
  }

  @Test(expected = IllegalStateException.class)
  public void theCauseOfAReflectiveFailureIsExpected() throws Exception {
    Method log = Legacy.Rates.class.getMethod("log", String.class);
    log.invoke(null, "line");
  }

  @Test
  public void theMachineryThatTestsImportWorks() throws Exception {
    Legacy.Settings settings = new Legacy.Settings();
    WhiteboxImpl.setInternalState(settings, "retries", 4);
    assertEquals(Integer.valueOf(8), WhiteboxImpl.invokeMethod(settings, "scaled", 2));
    assertSame(
        int.class,
        WhiteboxImpl.findMethod(Legacy.Settings.class, "scaled", int.class).getReturnType());
    Stubber.stubMethod(Legacy.Rates.class, "percent", 3);
    SuppressCode.suppressMethod(Legacy.Rates.class, "log");
    Legacy.Rates.log("quiet");
    assertEquals(3, Legacy.Rates.percent());
    MockRepository.clear();
    assertEquals(20, Legacy.Rates.percent());
  }

  @Test
  public void aSpiedRecursionGoesDeep() {
    PowerMockito.spy(Store.class);
    assertEquals(250, Store.depth(250));
    PowerMockito.verifyStatic(Store.class, Mockito.times(251));
    Store.depth(Mockito.anyInt());
  }

  /** The inline mock maker mocks every final method by itself. */
  private static void assumeSubclassMocks() {
    org.junit.Assume.assumeTrue(Mockito.mock(Store.class).getClass() != Store.class);
  }
}
