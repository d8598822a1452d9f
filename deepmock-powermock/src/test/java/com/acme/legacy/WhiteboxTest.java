package com.acme.legacy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;

import com.acme.legacy.Legacy.Gateway;
import com.acme.legacy.Legacy.Settings;
import org.junit.Test;
import org.powermock.reflect.Whitebox;
import org.powermock.reflect.exceptions.FieldNotFoundException;
import org.powermock.reflect.exceptions.MethodNotFoundException;

/** With no runner. */
public class WhiteboxTest {
  private final Settings settings = new Settings();

  @Test
  public void readsAndWritesByNameOrType() {
    Whitebox.setInternalState(settings, "retries", 5);
    Whitebox.setInternalState(settings, String.class, "ada");
    assertEquals(7, settings.total());
    assertEquals("ada", Whitebox.<String>getInternalState(settings, "owner"));
  }

  private enum Size {
    SMALL
  }

  @Test
  public void reachesFieldsInheritedFromTheJdk() {
    Size added = Whitebox.newInstance(Size.class);
    Whitebox.setInternalState(added, "name", "HUGE");
    Whitebox.setInternalState(added, "ordinal", 1);
    assertEquals("HUGE", added.name());
    assertEquals(1, added.compareTo(Size.SMALL));
    assertEquals("HUGE", Whitebox.<String>getInternalState(added, "name"));
  }

  @Test
  public void callsAndConstructs() throws Exception {
    assertEquals(4, (int) Whitebox.<Integer>invokeMethod(settings, "scaled", 4));
    assertEquals("h:x!", Whitebox.invokeConstructor(Gateway.class, "h").send("x"));
    assertNull(Whitebox.newInstance(Repository.class).name());
  }

  @Test
  public void wrongNamesHaveTheirOwnExceptions() {
    assertThrows(FieldNotFoundException.class, () -> Whitebox.getInternalState(settings, "retrys"));
    assertThrows(MethodNotFoundException.class, () -> Whitebox.invokeMethod(settings, "scale", 4));
  }
}
