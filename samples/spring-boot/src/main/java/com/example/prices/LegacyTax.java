package com.example.prices;

/** A static helper from before the application used Spring. */
public final class LegacyTax {
  private LegacyTax() {}

  public static int percent() {
    return 20;
  }
}
