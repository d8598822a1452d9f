package com.acme.legacy;

public class Repository extends Connected {
  private String name = "orders";

  public String name() {
    return name;
  }
}
