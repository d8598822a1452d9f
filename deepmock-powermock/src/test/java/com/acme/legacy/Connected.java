package com.acme.legacy;

public class Connected {
  public Connected() {
    throw new IllegalStateException("connects");
  }
}
