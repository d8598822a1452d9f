package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.powermock.api.support.membermodification.MemberMatcher.constructor;
import static org.powermock.api.support.membermodification.MemberMatcher.field;
import static org.powermock.api.support.membermodification.MemberMatcher.method;
import static org.powermock.api.support.membermodification.MemberModifier.replace;
import static org.powermock.api.support.membermodification.MemberModifier.stub;
import static org.powermock.api.support.membermodification.MemberModifier.suppress;

import com.acme.legacy.Legacy.Native;
import com.acme.legacy.Legacy.Rates;
import com.acme.legacy.Legacy.Settings;
import org.apache.commons.lang3.StringUtils;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.powermock.core.classloader.annotations.PowerMockIgnore;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.core.classloader.annotations.SuppressStaticInitializationFor;
import org.powermock.modules.junit4.PowerMockRunner;
import org.powermock.reflect.Whitebox;

@RunWith(PowerMockRunner.class)
@PrepareForTest(value = Repository.class, fullyQualifiedNames = "com.acme.legacy.Legacy*")
@SuppressStaticInitializationFor("com.acme.legacy.Legacy$Native")
@PowerMockIgnore("org.apache.*")
@SuppressWarnings("UnnecessaryStringBuilder")
public class ModifyingTest {
  @Test
  public void suppressesAnInitializer() {
    assertNull(Native.library);
  }

  @Test
  public void suppressesASuperConstructor() {
    suppress(constructor(Connected.class));
    assertEquals("orders", new Repository().name());
  }

  @Test
  public void suppressesAMethod() {
    suppress(method(Rates.class, "percent"));
    suppress(method(Rates.class, "currency"));
    assertEquals(0, Rates.percent());
    assertNull(Rates.currency("fr"));
  }

  @Test
  public void suppressesAField() {
    suppress(field(Settings.class, "timeout"));
    suppress(field(Settings.class, "owner"));
    assertEquals(1, new Settings().total());
    assertNull(new Settings().owner());
  }

  @Test
  public void stubsAndReplaces() {
    stub(method(Rates.class, "percent")).toReturn(3);
    replace(method(Rates.class, "currency")).with((self, called, args) -> "for " + args[0]);
    assertEquals(3, Rates.percent());
    assertEquals("for fr", Rates.currency("fr"));
  }

  @Test
  public void writesAStaticFinalField() {
    Whitebox.setInternalState(Settings.class, "NAME", new StringBuilder("fake"));
    assertEquals("fake", Settings.name());
  }

  @Test
  public void anIgnoredPackageIsShared() {
    assertEquals(ClassLoader.getSystemClassLoader(), StringUtils.class.getClassLoader());
  }
}
