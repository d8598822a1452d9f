package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;

import com.acme.legacy.Legacy.Checkout;
import com.acme.legacy.Legacy.Gateway;
import com.acme.legacy.Legacy.Job;
import com.acme.legacy.Legacy.Rates;
import com.acme.legacy.Legacy.Service;
import com.acme.legacy.Legacy.Settings;
import com.acme.legacy.Legacy.Unprepared;
import java.io.File;
import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.mockito.ArgumentCaptor;
import org.mockito.BDDMockito;
import org.mockito.Captor;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.powermock.api.mockito.ClassNotPreparedException;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;
import org.powermock.reflect.Whitebox;

@RunWith(PowerMockRunner.class)
@PrepareForTest({Rates.class, Gateway.class, Checkout.class, StringUtils.class})
public class MockingTest {
  @Mock private Gateway gateway;
  @Captor private ArgumentCaptor<String> text;
  @InjectMocks private Service service;

  @Test
  public void mockedStaticsGiveMockitosDefaults() {
    PowerMockito.mockStatic(Rates.class);
    assertNull(Rates.currency("fr"));
    assertEquals(0, Rates.percent());
    assertTrue(Rates.all().isEmpty());
  }

  @Test
  public void staticsAreStubbedInEveryStyle() throws Exception {
    PowerMockito.mockStatic(Rates.class);
    Mockito.when(Rates.currency("fr")).thenReturn("EUR", "FRF");
    BDDMockito.given(Rates.percent()).willReturn(5);
    PowerMockito.when(Rates.joined("a", "b")).thenReturn("ab");
    PowerMockito.doThrow(new ArithmeticException()).when(Rates.class, "log", "bad");
    assertEquals(
        "EUR FRF 5 ab",
        Rates.currency("fr")
            + " "
            + Rates.currency("fr")
            + " "
            + Rates.percent()
            + " "
            + Rates.joined("a", "b"));
    assertThrows(ArithmeticException.class, () -> Rates.log("bad"));
  }

  @Test
  public void staticsAreVerified() {
    PowerMockito.mockStatic(Rates.class);
    Rates.log("one");
    PowerMockito.verifyStatic(Rates.class);
    Rates.log(text.capture());
    assertEquals("one", text.getValue());
    PowerMockito.verifyNoMoreInteractions(Rates.class);
    PowerMockito.verifyStatic(Rates.class, never());
    assertThrows(AssertionError.class, () -> Rates.log("one"));
  }

  @Test
  public void aStaticSpyStubsAPrivateMethod() throws Exception {
    PowerMockito.spy(Rates.class);
    PowerMockito.doReturn("fake").when(Rates.class, "secret");
    assertEquals("fake", Rates.viaSecret());
    assertEquals(20, Rates.percent());
  }

  @Test
  public void finalClassesAreMockedAndInjected() {
    Mockito.when(gateway.send(anyString())).thenReturn("fake");
    assertEquals("fake", service.run());
    Mockito.verify(gateway).send("run");
  }

  @Test
  public void mockitosOwnMockLeavesFinalMethodsToItsMockMaker() {
    boolean isInline = Mockito.mock(Unprepared.class).getClass() == Unprepared.class;
    assertEquals(isInline ? null : "null:x!", Mockito.mock(Gateway.class).send("x"));
  }

  @Test
  public void aSpyStubsAndVerifiesAPrivateMethod() throws Exception {
    Gateway spy = PowerMockito.spy(new Gateway("bank"));
    PowerMockito.doReturn("signed").when(spy, "sign", "x");
    assertEquals("bank:signed", spy.send("x"));
    PowerMockito.verifyPrivate(spy).invoke("sign", "x");
  }

  @Test
  public void aSpyOfAJdkObjectHasItsState() {
    assertEquals(
        "a",
        Mockito.spy(new java.util.concurrent.LinkedBlockingQueue<>(Arrays.asList("a"))).poll());
  }

  @Test
  public void whenNewReachesPreparedClassesOnly() throws Exception {
    PowerMockito.whenNew(Gateway.class).withArguments("bank").thenReturn(gateway);
    assertNull(new Checkout().pay());
    assertEquals("bank:pay!", new Unprepared().pay());
    PowerMockito.verifyNew(Gateway.class, times(1)).withArguments("bank");
  }

  @Test
  public void whenNewReplacesAJdkObject() throws Exception {
    File file = PowerMockito.mock(File.class);
    Mockito.when(file.exists()).thenReturn(true);
    PowerMockito.whenNew(File.class).withAnyArguments().thenReturn(file);
    assertTrue(new Checkout().hasReceipt());
  }

  @Test
  public void anAnswerForAnyArgumentsSeesThem() throws Exception {
    Mockito.when(gateway.send("pay")).thenReturn("paid");
    PowerMockito.whenNew(Gateway.class)
        .withAnyArguments()
        .thenAnswer(call -> call.getArgument(0).equals("bank") ? gateway : null);
    assertEquals("paid", new Checkout().pay());
  }

  @Test
  public void theLatestStubOfAConstructorWins() throws Exception {
    Gateway first = new Gateway("first");
    Gateway second = new Gateway("second");
    PowerMockito.whenNew(Gateway.class).withArguments("bank").thenReturn(first);
    PowerMockito.whenNew(Gateway.class).withAnyArguments().thenReturn(second);
    assertEquals("second:pay!", new Checkout().pay());
    PowerMockito.whenNew(Gateway.class).withArguments("bank").thenReturn(first);
    assertEquals("first:pay!", new Checkout().pay());
  }

  @Test
  public void aPreparedClassHasPublicConstructors() throws Exception {
    assertEquals(Rates.class, Rates.class.getConstructor().newInstance().getClass());
  }

  @Test
  public void aFinalMethodOfAnUnpreparedClassIsLeftToMockito() {
    Job job = PowerMockito.mock(Job.class);
    Mockito.when(job.step()).thenReturn("once");
    boolean isInlineMock = Mockito.mock(Unprepared.class).getClass() == Unprepared.class;
    assertEquals(isInlineMock ? null : "ran once", job.run());
  }

  @Test
  public void jdkStaticsReachPreparedClassesOnly() {
    PowerMockito.mockStatic(System.class);
    Mockito.when(System.currentTimeMillis()).thenReturn(7L);
    assertEquals(7, new Checkout().now());
    assertNotEquals(7, new Unprepared().now());
  }

  @Test
  public void aLibraryIsMockedForOtherLibraries() {
    PowerMockito.mockStatic(StringUtils.class);
    Mockito.when(StringUtils.isEmpty("word")).thenReturn(true);
    assertEquals("word", WordUtils.capitalize("word"));
  }

  @Test
  public void aLibrarysCallOfASpiedLibraryCountsOnce() {
    PowerMockito.spy(StringUtils.class);
    assertEquals("Word", WordUtils.capitalize("word"));
    PowerMockito.verifyStatic(StringUtils.class, times(1));
    StringUtils.isEmpty("word");
  }

  @Test
  public void aMethodReferenceToASpiedClassCountsOnce() {
    PowerMockito.spy(Rates.class);
    java.util.function.IntSupplier percent = Rates::percent;
    assertEquals(20, percent.getAsInt());
    PowerMockito.verifyStatic(Rates.class, times(1));
    Rates.percent();
  }

  @Test
  public void aLibrarysStaticSpyCountsTheTestsCallOnce() {
    PowerMockito.spy(StringUtils.class);
    assertEquals("ba", StringUtils.reverse("ab"));
    PowerMockito.verifyStatic(StringUtils.class, times(1));
    StringUtils.reverse("ab");
  }

  @Test
  public void aStaticFinalOfAnUnpreparedLibraryIsSet() {
    Class<?> library = org.apache.commons.lang3.math.NumberUtils.class;
    assertEquals(Long.valueOf(1), org.apache.commons.lang3.math.NumberUtils.LONG_ONE);
    Whitebox.setInternalState(library, "LONG_ONE", (Object) 2L);
    assertEquals(Long.valueOf(2), org.apache.commons.lang3.math.NumberUtils.LONG_ONE);
  }

  @Test
  public void aMockOfAFinalJdkClassHasBlankFields() {
    java.util.UUID id = PowerMockito.mock(java.util.UUID.class);
    Mockito.when(id.toString()).thenCallRealMethod();
    assertEquals(new java.util.UUID(0, 0).toString(), id.toString());
  }

  @Test
  public void anUnwantedPrivateCallIsReportedBriefly() {
    Gateway spy = PowerMockito.spy(new Gateway("bank"));
    spy.send("x");
    AssertionError failure =
        assertThrows(
            AssertionError.class,
            () -> PowerMockito.verifyPrivate(spy, never()).invoke("sign", "x"));
    assertTrue(failure.getMessage().contains("Never wanted  but invoked"));
  }

  @Test
  public void anUnpreparedClassIsRefused() {
    assertThrows(ClassNotPreparedException.class, () -> PowerMockito.mockStatic(Settings.class));
  }
}
