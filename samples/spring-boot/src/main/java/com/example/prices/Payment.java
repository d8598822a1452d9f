package com.example.prices;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** One stored payment. */
@Entity
public class Payment {
  @Id @GeneratedValue private long id;
  private int cents;

  protected Payment() {}

  Payment(int cents) {
    this.cents = cents;
  }

  public long id() {
    return id;
  }

  public int cents() {
    return cents;
  }
}
