package io.deepmock.junit4.cases;

import java.util.List;

/** A log that every scope shares, since it lives in the JDK's system properties. */
public final class Log {
  private static final String KEY = "deepmock.junit4.log";

  private Log() {}

  public static void add(Object entry) {
    System.setProperty(KEY, System.getProperty(KEY, "") + entry + "\n");
  }

  public static void clear() {
    System.clearProperty(KEY);
  }

  public static List<String> entries() {
    return System.getProperty(KEY, "").lines().toList();
  }
}
