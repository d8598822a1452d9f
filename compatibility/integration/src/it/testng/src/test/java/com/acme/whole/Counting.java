package com.acme.whole;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.Test;

/** Each subclass passes only with static state of its own. */
public abstract class Counting {
  private static int count;

  @Test
  public void isFirst() {
    assertEquals(++count, 1);
  }
}
