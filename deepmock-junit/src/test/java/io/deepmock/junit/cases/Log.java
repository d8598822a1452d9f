package io.deepmock.junit.cases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** A log that every scope shares, and that no scope restores, since it is a file. */
public final class Log {
  private static final Path FILE = Path.of("target", "cases.log");

  private Log() {}

  public static void add(Object entry) {
    write(entry + "\n", StandardOpenOption.APPEND);
  }

  public static void clear() {
    write("", StandardOpenOption.TRUNCATE_EXISTING);
  }

  private static void write(String text, StandardOpenOption how) {
    try {
      Files.writeString(FILE, text, StandardOpenOption.CREATE, how);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> entries() {
    try {
      return Files.readAllLines(FILE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
