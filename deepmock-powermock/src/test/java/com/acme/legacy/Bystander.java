package com.acme.legacy;

import java.util.Calendar;

/** A class that no test prepares. */
final class Bystander {
  private Bystander() {}

  @SuppressWarnings({
    "UnnecessaryDefaultInEnumSwitch",
    "StatementSwitchToExpressionSwitch",
    "EnumOrdinal"
  })
  static String label(AccidentsTest.Size size) {
    switch (size) {
      case SMALL:
        return "small";
      default:
        return "other at " + size.ordinal();
    }
  }

  @SuppressWarnings("JavaUtilDate")
  static long millis(Calendar calendar) {
    return calendar.getTime().getTime();
  }
}
