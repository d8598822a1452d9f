package com.example.billing;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Read once, at class load, from the environment and a file. */
public final class AppConfig {
  public static final String DB_URL =
      Objects.requireNonNull(System.getenv("BILLING_DB_URL"), "BILLING_DB_URL");

  private static final Properties FILE = load("/etc/billing/billing.properties");

  public static final int GRACE_DAYS = Integer.parseInt(FILE.getProperty("grace.days"));
  public static final String REMINDER_URL = FILE.getProperty("reminder.url");

  private AppConfig() {}

  private static Properties load(String path) {
    Properties properties = new Properties();
    try (InputStream in = new FileInputStream(path)) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
