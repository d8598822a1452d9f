package io.deepmock.powermock.internal;

import io.deepmock.MisuseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** PowerMock's {@code configuration.properties}. */
final class ConfigurationFile {
  private static final String NAME = "org/powermock/extensions/configuration.properties";
  private static final AtomicBoolean HAS_WARNED = new AtomicBoolean();

  private final Properties properties = new Properties();

  ConfigurationFile(ClassLoader loader) {
    try (InputStream in = loader.getResourceAsStream(NAME)) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      throw new MisuseException(
          NAME + " cannot be read.\nMake it a readable file, or remove it.", e);
    }
  }

  List<String> globallyIgnored() {
    return Stream.of(properties.getProperty("powermock.global-ignore", "").split(",", -1))
        .map(String::strip)
        .toList();
  }

  /** Most tests pass with either mock maker, so this is no reason to fail them. */
  void warnIfItChoosesAMockMaker() {
    String maker = properties.getProperty("mockito.mock-maker-class", "").strip();
    if (!maker.isEmpty()
        && !maker.equals(Requirements.RealPowerMockInUse.class.getName())
        && !HAS_WARNED.getAndSet(true)) {
      System.err.println(
          "deepmock: mockito.mock-maker-class in "
              + NAME
              + " has no effect, since Mockito chooses its own mock maker. Remove it, and write "
              + maker
              + " in the test resource mockito-extensions/org.mockito.plugins.MockMaker.");
    }
  }
}
