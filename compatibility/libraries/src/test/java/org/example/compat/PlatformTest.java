package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import io.deepmock.OpenScope;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.management.ObjectName;
import javax.net.ssl.SSLContext;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.logging.log4j.LogManager;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.Mockito;
import org.slf4j.LoggerFactory;

/**
 * What is started once for a JVM is tried in a JVM of its own, so that a scope is its first user.
 */
class PlatformTest {

  record Order(String item, int count) {}

  static final class Services {
    static String useAll() throws Exception {
      ManagementFactory.getPlatformMBeanServer()
          .getAttribute(new ObjectName("java.lang:type=Runtime"), "Uptime");
      String root =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream("<a/>".getBytes(StandardCharsets.UTF_8)))
              .getDocumentElement()
              .getTagName();
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, KeyGenerator.getInstance("AES").generateKey());
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, null, null);
      LoggerFactory.getLogger(Services.class).info("logback");
      LogManager.getLogger().error("{} log4j", LogManager.getLogger().getName());
      Order order = new ObjectMapper().readValue("{\"item\":\"tea\",\"count\":2}", Order.class);
      return "used "
          + root
          + cipher.doFinal(new byte[1]).length
          + tls.getProtocol()
          + order.count();
    }

    public static void main(String[] args) throws Exception {
      System.out.println(MockScope.<String>call(scope -> useAll()));
      System.out.println(useAll());
      System.out.println(MockScope.<String>call(scope -> useAll()));
    }
  }

  @Test
  void jmxXmlCryptoTlsLoggingAndJsonNeedNoConfiguration() throws Exception {
    List<String> lines = Jvm.quietly(Services.class).lines().toList();
    assertThat(lines).filteredOn("used a17TLS2"::equals).hasSize(3);
    assertThat(lines)
        .filteredOn(line -> line.endsWith("logback") || line.endsWith("log4j"))
        .hasSize(6)
        .allMatch(line -> line.contains("PlatformTest"));
  }

  @SuppressWarnings("DirectInvocationOnMock")
  static class Mailer {
    String send() {
      return "real";
    }

    public static void main(String[] args) {
      for (int round = 0; round < 2; round++) {
        MockScope.run(
            scope -> {
              Mailer theirs = Mockito.mock(Mailer.class);
              Outbox outbox = Mockito.mock(Outbox.class);
              Mailer ours = scope.mock(Mailer.class);
              Mockito.when(theirs.send()).thenReturn("mockito");
              Mockito.when(outbox.mailer()).thenReturn(ours);
              scope.patch(ours::send).thenReturn("deepmock");
              System.out.println(theirs.send() + " " + outbox.mailer().send());
            });
      }
      Mailer outside = Mockito.mock(Mailer.class);
      System.out.println(
          outside.send()
              + " "
              + catchThrowable(() -> MockScope.call(scope -> outside.send()))
                  .getMessage()
                  .contains("Mockito mock"));
    }
  }

  interface Outbox {
    Mailer mailer();
  }

  @Test
  void mockitoAndDeepmockEachGetTheScopesOwnTypes() throws Exception {
    // Mockito itself warns on standard error when it attaches its agent.
    assertThat(Jvm.java("-cp", Jvm.CLASS_PATH, Mailer.class.getName()).out().lines())
        .containsExactly("mockito deepmock", "mockito deepmock", "null true");
  }

  static final class Jdbc {
    static int query() throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
          ResultSet row = connection.createStatement().executeQuery("select 1")) {
        return row.next() ? row.getInt(1) : 0;
      }
    }

    /** Each letter of the order is a use: outside, with H2 shared, or with H2 isolated. */
    public static void main(String[] args) throws Exception {
      List<Reference<ClassLoader>> loaders = new ArrayList<>();
      for (String use : args[0].split("", -1)) {
        DeepMockConfig config =
            use.equals("i")
                ? DeepMockConfig.defaults().isolate("org.h2")
                : DeepMockConfig.defaults();
        System.out.print(
            use.isEmpty()
                ? ""
                : use.equals("o")
                    ? query()
                    : MockScope.<Integer>call(
                        config,
                        scope -> {
                          loaders.add(new WeakReference<>(Jdbc.class.getClassLoader()));
                          return query();
                        }));
      }
      for (int attempt = 0;
          attempt < 100 && loaders.stream().anyMatch(loader -> !loader.refersTo(null));
          attempt++) {
        System.gc();
        Thread.sleep(20);
      }
      System.out.print(
          " kept " + loaders.stream().filter(loader -> !loader.refersTo(null)).count());
    }
  }

  // A shared H2 makes its shutdown hook once, with the context loader of its first user.
  @ParameterizedTest
  @CsvSource({"sso, 1", "oss, 0", "iio, 0", "oii, 0"})
  void h2OpensInEveryOrderAndNoDriverKeepsAScope(String order, int kept) throws Exception {
    assertThat(Jvm.quietly(Jdbc.class, order)).isEqualTo("111 kept " + kept);
  }

  @Test
  void serviceLoaderFindsTheScopesProviderAndTheContextLoaderIsRestored(@TempDir Path directory)
      throws Throwable {
    Program program =
        new Program(directory)
            .add(
                "Main",
                """
        public class Main {
          public interface Plugin {}
          public static class Provider implements Plugin {}
          public static Object run() {
            ClassLoader before = Thread.currentThread().getContextClassLoader();
            try {
              MockScope.run(scope -> {
                throw new Exception("" + (ServiceLoader.load(Plugin.class).findFirst().get() instanceof Provider));
              });
              return null;
            } catch (Exception e) {
              return e.getMessage() + " " + (Thread.currentThread().getContextClassLoader() == before);
            }
          }
        }""");
    Files.writeString(
        Files.createDirectories(program.classes.resolve("META-INF/services"))
            .resolve("Main$Plugin"),
        "Main$Provider");
    assertThat(program.run("Main")).isEqualTo("true true");
  }

  @Test
  void virtualThreadsSeeThePatch(@TempDir Path directory) throws Throwable {
    Assumptions.assumeTrue(Runtime.version().feature() >= 21, "needs Java 21");
    assertThat(
            new Program(directory)
                .add(
                    21,
                    "Main",
                    """
        public class Main {
          static String name() { return "real"; }
          public static Object run() {
            return MockScope.call(scope -> {
              Patch<String> name = scope.patch(Main::name).thenReturn("patched");
              try (var threads = java.util.concurrent.Executors.newVirtualThreadPerTaskExecutor()) {
                return threads.submit(Main::name).get() + name.calls().count();
              }
            });
          }
        }""")
                .run("Main"))
        .isEqualTo("patched1");
  }

  static final class NativeOwner {
    static void load(String path) {
      System.load(path);
    }

    public static void main(String[] args) {
      String path = args[0];
      try (OpenScope first = MockScope.open()) {
        first.run(scope -> load(path));
        System.out.println(catchThrowable(() -> MockScope.run(scope -> load(path))));
      }
    }
  }

  @Test
  void aNativeLibraryLoadedInTwoScopesNamesTheClassToShare(@TempDir Path directory)
      throws Exception {
    Path library =
        Path.of(System.getProperty("sun.boot.library.path"), System.mapLibraryName("syslookup"));
    Path copy = Files.copy(library, directory.resolve(library.getFileName()));
    assertThat(Jvm.java("-cp", Jvm.CLASS_PATH, NativeOwner.class.getName(), copy.toString()).out())
        .contains("MisuseException", "share(\"" + NativeOwner.class.getName() + "\")");
  }
}
