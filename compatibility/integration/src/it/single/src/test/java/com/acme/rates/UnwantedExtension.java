package com.acme.rates;

import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Registered as a service, as some libraries' extensions are. This project has not switched those
 * on.
 */
public class UnwantedExtension implements BeforeEachCallback {
  @Override
  public void beforeEach(ExtensionContext context) {
    throw new AssertionError("A service-registered extension was switched on");
  }
}
