package com.acme.legacy;

import java.io.File;

/** The code under test. */
@SuppressWarnings("UnusedMethod") // Whitebox calls it.
public final class Legacy {
  private Legacy() {}

  public abstract static class Job {
    public final String run() {
      return "ran " + step();
    }

    public abstract String step();
  }

  public static class Rates {
    private Rates() {}

    public static int count;

    public static String currency(String country) {
      return "real " + country;
    }

    public static int percent() {
      return 20;
    }

    public static java.util.List<String> all() {
      return null;
    }

    public static void log(String line) {
      throw new IllegalStateException("real log");
    }

    public static String joined(String... parts) {
      return "real";
    }

    public static String viaSecret() {
      return secret();
    }

    private static String secret() {
      return "real";
    }
  }

  public static final class Gateway {
    private final String host;

    public Gateway(String host) {
      this.host = host;
    }

    public final String send(String text) {
      return host + ":" + sign(text);
    }

    private String sign(String text) {
      return text + "!";
    }
  }

  public static class Checkout {
    public String pay() {
      return new Gateway("bank").send("pay");
    }

    public boolean hasReceipt() {
      return new File("no-such-receipt").exists();
    }

    public long now() {
      return System.currentTimeMillis();
    }
  }

  public static class Unprepared {
    public String pay() {
      return new Gateway("bank").send("pay");
    }

    public long now() {
      return System.currentTimeMillis();
    }
  }

  public static class Native {
    public static String library = load();

    private static String load() {
      throw new UnsatisfiedLinkError();
    }
  }

  public static class Settings {
    private static final StringBuilder NAME = new StringBuilder("real");
    private int retries = 1;
    private int timeout = 2;
    private String owner = "nobody";

    public static String name() {
      return NAME.toString();
    }

    public int total() {
      return retries + timeout;
    }

    public String owner() {
      return owner;
    }

    private int scaled(int factor) {
      return retries * factor;
    }
  }

  public static class Service {
    private Gateway gateway;

    public String run() {
      return gateway.send("run");
    }
  }
}
