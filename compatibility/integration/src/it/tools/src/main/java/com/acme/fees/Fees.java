package com.acme.fees;

public final class Fees {
  static int rate = Bank.rate();

  private Fees() {}

  static int fee(int amount) {
    return amount * rate;
  }

  /**
   * With either {@code >} or {@code >=} this gives the same result, so that mutant must survive.
   */
  static int larger(int one, int other) {
    return one > other ? one : other;
  }

  static int bonus() {
    return Bank.rate() + 1;
  }

  static int untested(int amount) {
    return amount - 1;
  }
}
