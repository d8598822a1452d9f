package io.deepmock.junit.cases;

import java.util.List;

/** A log that every scope shares, since it lives in the JDK's system properties. */
public final class Log {
  private static final String KEY = "deepmock.test.log";

  private Log() {}

  public static void add(Object entry) {
    System.getProperties().merge(KEY, entry + "\n", (before, added) -> before + "" + added);
  }

  public static void clear() {
    System.clearProperty(KEY);
  }

  public static List<String> entries() {
    return System.getProperty(KEY, "").lines().toList();
  }
}
