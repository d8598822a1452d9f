package com.acme.fees;

public final class Bank {
  private Bank() {}

  public static int rate() {
    throw new IllegalStateException("no network");
  }
}
