package io.deepmock.powermock.internal;

import io.deepmock.MisuseException;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses a class path on which this module cannot work. It links to nothing of Mockito's. */
public final class Requirements {
  private static final String REAL_POWERMOCK =
      "Real PowerMock is on the class path beside deepmock-powermock, and the two have classes of the same names.\nRemove every org.powermock dependency. To find them: mvn dependency:tree -Dincludes=org.powermock";
  private static final @Nullable String PROBLEM = findProblem();

  private Requirements() {}

  /**
   * Real PowerMock makes one of these as its mock maker, since our {@code configuration.properties}
   * names it.
   */
  public static final class RealPowerMockInUse {
    public RealPowerMockInUse() {
      throw new MisuseException(REAL_POWERMOCK);
    }
  }

  public static void check() {
    if (PROBLEM != null) {
      throw new MisuseException(PROBLEM);
    }
  }

  private static @Nullable String findProblem() {
    ClassLoader loader = Requirements.class.getClassLoader();
    if (Stream.of(
            "core/MockGateway",
            "reflect/internal/TypeUtils",
            "api/mockito/mockmaker/PowerMockMaker",
            "modules/junit4/internal/impl/PowerMockRunNotifier")
        .anyMatch(name -> loader.getResource("org/powermock/" + name + ".class") != null)) {
      return REAL_POWERMOCK;
    }
    URL mockito = loader.getResource("org/mockito/Mockito.class");
    String version =
        mockito == null
            ? "none"
            : loader.getResource("org/mockito/invocation/InvocationFactory.class") == null
                ? "an older one"
                : versionAt(mockito);
    return version.matches("none|an older one|1\\..*|2\\.(1?\\d|2[0-2])\\..*")
        ? "deepmock-powermock needs Mockito 2.23 or later, but the class path has "
            + version
            + ".\nDeclare org.mockito:mockito-core 3.12.4, which still has org.mockito.Matchers, or a later one."
        : null;
  }

  /** Empty if the jar does not say. */
  private static String versionAt(URL classFile) {
    try {
      Manifest manifest =
          classFile.openConnection() instanceof JarURLConnection jar ? jar.getManifest() : null;
      Attributes main = manifest == null ? new Attributes() : manifest.getMainAttributes();
      return String.valueOf(main.getValue("Bundle-SymbolicName")).contains("mockito")
          ? Objects.requireNonNullElse(main.getValue("Bundle-Version"), "")
          : "";
    } catch (IOException unreadable) {
      return "";
    }
  }
}
