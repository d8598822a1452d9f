package com.example.prices;

import org.springframework.stereotype.Service;

/** Would send mail. */
@Service
public class Receipts {
  public String send(int cents) {
    throw new IllegalStateException("no mail server");
  }
}
