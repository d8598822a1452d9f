package com.acme.legacy;

import static org.junit.Assert.assertEquals;

import org.junit.Test;
import org.junit.runner.RunWith;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.modules.junit4.PowerMockRunner;

@RunWith(PowerMockRunner.class)
public class UnannotatedTest {
  public UnannotatedTest() {}

  /** JUnit would refuse the class if preparing it made this one public. */
  UnannotatedTest(String unused) {}

  @Test
  public void theTestClassIsAlwaysPrepared() {
    PowerMockito.mockStatic(System.class);
    PowerMockito.when(System.nanoTime()).thenReturn(7L);
    assertEquals(7, System.nanoTime());
  }
}
