package com.acme.rates;

/** Computes its rate once. */
public final class Rates {
  public static final int RATE = fetch();

  private Rates() {}

  public static int fetch() {
    return 1;
  }

  public static int convert(int amount) {
    return amount < 0 ? 0 : amount * RATE;
  }
}
