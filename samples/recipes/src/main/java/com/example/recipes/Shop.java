package com.example.recipes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The code that the recipes test. */
public final class Shop {
  private Shop() {}

  /** A remote service. */
  public static final class Rates {
    private Rates() {}

    public static double fetch(String currency) throws IOException {
      throw new IOException("no network");
    }
  }

  /** A fluent database client. */
  public interface Db {
    static Db client() {
      throw new IllegalStateException("no database");
    }

    Table table(String name);
  }

  /** Part of that client. */
  public interface Table {
    String find(int id);
  }

  /** Takes payments. */
  public interface Bank {
    void charge(int cents);
  }

  /** Sends mail. */
  public interface Mailer {
    void send(List<String> lines);
  }

  /** Wraps handlers in a login check. */
  public static final class Auth {
    private Auth() {}

    public static Supplier<String> require(Supplier<String> handler) {
      return () -> "401 Unauthorized";
    }
  }

  /** Wraps its handlers when it is initialized. */
  public static final class Routes {
    public static final Supplier<String> ADMIN = Auth.require(() -> "admin page");

    private Routes() {}
  }

  /** Reads its file when it is initialized. */
  public static final class Settings {
    public static final String CURRENCY = read(Path.of("/etc/shop/currency"));

    private Settings() {}

    private static String read(Path file) {
      try {
        return Files.readString(file).strip();
      } catch (IOException e) {
        return "EUR";
      }
    }
  }

  /** A customer. */
  public record Customer(String name) {}

  public static LocalDate dueDate() {
    return LocalDate.now(ZoneOffset.UTC).plusDays(30);
  }

  public static double rateWithRetry(String currency) throws IOException {
    try {
      return Rates.fetch(currency);
    } catch (IOException first) {
      return Rates.fetch(currency);
    }
  }

  public static String productName(int id) {
    return Db.client().table("products").find(id);
  }

  public static void checkOut(Bank bank, Mailer mailer) {
    bank.charge(500);
    List<String> buffer = new ArrayList<>(List.of("Thank you"));
    mailer.send(buffer);
    buffer.clear();
  }

  public static String label(Customer customer) {
    try {
      return customer.name();
    } catch (IllegalStateException e) {
      return "unknown";
    }
  }

  public static void forEachOffer(Consumer<String> listener) {
    List.of("tea", "cake").forEach(listener);
  }
}
