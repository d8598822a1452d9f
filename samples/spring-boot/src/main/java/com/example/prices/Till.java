package com.example.prices;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Spring wraps this in a subclass proxy, for its transactions. */
@Service
@Transactional
public class Till {
  private final Payments payments;
  private final Receipts receipts;

  Till(Payments payments, Receipts receipts) {
    this.payments = payments;
    this.receipts = receipts;
  }

  public long charge(int cents) {
    return payments.save(new Payment(cents)).id();
  }

  public String checkOut(int cents) {
    charge(cents);
    return receipts.send(cents);
  }
}
