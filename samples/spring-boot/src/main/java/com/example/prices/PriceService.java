package com.example.prices;

import org.springframework.stereotype.Service;

/** Asks the helper once, when Spring makes the bean. */
@Service
public class PriceService {
  private final int tax = LegacyTax.percent();

  public int gross(int net) {
    return net + net * tax / 100;
  }
}
