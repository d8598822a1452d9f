package io.deepmock.junit.internal.jupiter;

import io.deepmock.junit.internal.extension.ScopeParameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.Extension;

/**
 * The context loader while Jupiter looks for extensions, which shows it ours alone. Before JUnit
 * 5.12, no setting can narrow that search, and it would switch on every library's extension.
 */
public final class ExtensionDetection extends ClassLoader {
  private static final String SERVICES = "META-INF/services/" + Extension.class.getName();
  private static final List<URL> OURS = findOurs();

  private ExtensionDetection(@Nullable ClassLoader parent) {
    super(parent);
  }

  public static void begin() {
    Thread thread = Thread.currentThread();
    thread.setContextClassLoader(new ExtensionDetection(thread.getContextClassLoader()));
  }

  /** Jupiter's own threads inherit the loader, so each of them ends it for itself. */
  public static void end() {
    if (Thread.currentThread().getContextClassLoader() instanceof ExtensionDetection detection) {
      Thread.currentThread().setContextClassLoader(detection.getParent());
    }
  }

  private static List<URL> findOurs() {
    try {
      for (URL file :
          Collections.list(ScopeParameters.class.getClassLoader().getResources(SERVICES))) {
        try (InputStream in = file.openStream()) {
          if (new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .contains(ScopeParameters.class.getName())) {
            return List.of(file);
          }
        }
      }
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(SERVICES) ? Collections.enumeration(OURS) : super.getResources(name);
  }
}
