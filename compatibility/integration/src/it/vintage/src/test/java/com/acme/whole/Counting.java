package com.acme.whole;

/** Each subclass passes only with static state of its own. */
public abstract class Counting extends junit.framework.TestCase {
  private static int count;

  public void testIsFirst() {
    assertEquals(1, ++count);
  }
}
