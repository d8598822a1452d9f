package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MisuseException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OriginsTest {
  private static final String LIBRARY =
      """
      public class Lib {
        static String edition() { return "%s"; }
        public static String describe() throws Exception {
          Package p = Lib.class.getPackage();
          java.security.CodeSource source = Lib.class.getProtectionDomain().getCodeSource();
          return Arrays.asList(edition(), p.getImplementationVersion(), p.isSealed(), source.getLocation(),
              source.getCodeSigners() == null ? 0 : source.getCodeSigners().length, Lib.class.getResource("data.txt")).toString();
        }
      }""";
  private static final String MAIN =
      """
      public class Main {
        public static Object run() throws Exception {
          String inside = MockScope.call(scope -> {
            scope.mock(com.acme.lib.Lib.class);
            return (com.acme.lib.Lib.class.getClassLoader() == Main.class.getClassLoader()) + " " + com.acme.lib.Lib.describe();
          });
          return inside.equals("true " + com.acme.lib.Lib.describe()) ? inside : "differs: " + inside + com.acme.lib.Lib.describe();
        }
        public static void main(String[] args) throws Exception { System.out.print(run()); }
      }""";

  @TempDir Path directory;

  private Path library(String folder) throws Exception {
    Program base =
        new Program(directory.resolve("base")).add("com.acme.lib.Lib", LIBRARY.formatted("base"));
    Program versioned =
        new Program(directory.resolve("versioned"))
            .add("com.acme.lib.Lib", LIBRARY.formatted("versioned"));
    Files.writeString(base.classes.resolve("com/acme/lib/data.txt"), "data");
    Path manifest =
        Files.writeString(
            directory.resolve("manifest.txt"), "Implementation-Version: 4.2\nSealed: true\n");
    Path jar = Files.createDirectories(directory.resolve(folder)).resolve("lib.jar");
    int status =
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "--create",
                "--file",
                jar.toString(),
                "--manifest",
                manifest.toString(),
                "-C",
                base.classes.toString(),
                ".",
                "--release",
                "17",
                "-C",
                versioned.classes.toString(),
                ".");
    assertThat(status).isZero();
    return jar;
  }

  private Path application() throws IOException {
    Program program =
        new Program(directory.resolve("app"))
            .add("com.acme.lib.Lib", LIBRARY)
            .add("com.acme.app.Main", MAIN);
    Files.delete(program.classes.resolve("com/acme/lib/Lib.class"));
    return program.classes;
  }

  @Test
  void aSiblingsSignedSealedMultiReleaseJarInAnOddFolder() throws Throwable {
    // Where file names are ASCII, the JVM itself cannot name a folder with an accent.
    boolean accents =
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode('\u00e9');
    Path jar = library(accents ? "caf\u00e9 + th\u00e9 50%" : "tea + cake 50%");
    String store = directory.resolve("keys").toString();
    Jvm.tool(
        "keytool",
        "-genkeypair",
        "-keyalg",
        "EC",
        "-alias",
        "test",
        "-dname",
        "CN=test",
        "-keystore",
        store,
        "-storepass",
        "password");
    Jvm.tool("jarsigner", "-keystore", store, "-storepass", "password", jar.toString(), "test");
    assertThat((String) Program.run("com.acme.app.Main", application(), jar))
        .startsWith("true [versioned, 4.2, true, file:")
        .contains("lib.jar, 1, jar:file:");
  }

  @Test
  void aManifestOnlyClassPath() throws Exception {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "com.acme.app.Main");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.concat(
                    Stream.of(application(), library("my libs")),
                    Arrays.stream(Jvm.CLASS_PATH.split(File.pathSeparator)).map(Path::of))
                .map(path -> path.toUri().toString())
                .collect(Collectors.joining(" ")));
    Path booter = directory.resolve("booter.jar");
    new JarOutputStream(Files.newOutputStream(booter), manifest).close();
    Jvm run = Jvm.java("-jar", booter.toString());
    assertThat(run.out()).startsWith("true [versioned, 4.2, true");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aNamedModuleWorksWithItsResourcesOrNamesTheSetting() throws Exception {
    Program program =
        new Program(directory)
            .add(
                "com.acme.Main",
                """
        public class Main {
          int count;
          static String name() { return "real"; }
          public static void main(String[] args) {
            System.out.println(MockScope.<String>call(scope -> {
              scope.patch(Main::name).thenReturn("patched");
              return name() + " " + (Main.class.getResource("data.txt") != null);
            }));
            Main captured = new Main();
            try {
              MockScope.run(scope -> captured.count++);
            } catch (MisuseException e) {
              System.out.println(e.getMessage());
            }
          }
        }""");
    Files.writeString(program.classes.resolve("com/acme/data.txt"), "data");
    Path descriptor = Files.writeString(directory.resolve("module-info.java"), "module acme {}");
    Jvm.tool("javac", "-d", program.classes.toString(), descriptor.toString());
    Jvm run =
        Jvm.java(
            "-cp",
            Jvm.CLASS_PATH,
            "-p",
            program.classes.toString(),
            "--add-reads",
            "acme=ALL-UNNAMED",
            "--add-modules",
            "ALL-DEFAULT",
            "-m",
            "acme/com.acme.Main");
    assertThat(run.out())
        .startsWith("patched true")
        .contains("captured cannot cross", "useModulePath");
  }

  @Test
  void aSharedSuperclassThatMentionsAnIsolatedTypeIsNamedWithIt() throws Throwable {
    Program program =
        new Program(directory)
            .add("Item", "public class Item {}")
            .add("Base", "public class Base { public void take(Item item) {} }")
            .add(
                "Main",
                """
            public class Main {
              static class Sub extends Base { public void take(Item item) {} }
              public static Object run() { return MockScope.call(DeepMockConfig.defaults().share("Base"), scope -> new Sub().toString()); }
            }""");
    assertThatThrownBy(() -> program.run("Main"))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll("Base is shared", "Item", "isolate(\"Base\")");
  }
}
