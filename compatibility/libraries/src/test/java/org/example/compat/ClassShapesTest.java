package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.example.compat.support.Program;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassShapesTest {
  /**
   * Uses {@code Shapes.run()} outside, inside, patched and reloaded, and compares what reflection
   * sees.
   */
  private static final String MAIN =
      """
      public class Main {
        static String all(List<String> names) {
          return names.stream().map(name -> org.example.compat.support.Reflection.describe(name, Main.class.getClassLoader())
              + Optional.ofNullable(java.io.ObjectStreamClass.lookup(Shapes.class)).map(Object::toString)).toList() + Shapes.run();
        }
        public static Object run() throws Exception {
          List<String> names = Arrays.stream(new java.io.File(Main.class.getResource("Main.class").toURI()).getParentFile().list())
              .filter(name -> name.startsWith("Shapes")).map(name -> name.replace(".class", "")).toList();
          String outside = all(names);
          return MockScope.call(scope -> {
            org.assertj.core.api.Assertions.assertThat(all(names)).isEqualTo(outside).doesNotContain("cannot be linked");
            scope.patch(() -> Math.abs(anyInt())).thenReturn(7);
            scope.reloadStale();
            return Shapes.run();
          });
        }
      }""";

  private static final String OLD =
      """
      public class Shapes implements java.io.Serializable {
        enum Op { NEG { int apply(int x) { return -x; } }; abstract int apply(int x); }
        private static final Shapes ONE = new Shapes();
        static final int VALUE = ONE.compute();
        private int compute() {
          try { return new Object() { int get() { return Op.NEG.apply(Math.abs(hidden)); } }.get(); } finally { hidden = -2; }
        }
        private int hidden = -2;
        public static String run() { return "" + VALUE; }
      }""";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {49, 50, 52})
  void oldClassFiles(int version) throws Throwable {
    Program program = new Program(directory).add(8, "Shapes", OLD);
    try (Stream<Path> files = Files.list(program.classes)) {
      for (Path file : files.toList()) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[7] = (byte) version;
        Files.write(file, bytes);
      }
    }
    assertThat(program.add("Main", MAIN).run("Main")).isEqualTo("-7");
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 21, 25})
  void recordsSealedTypesNestmatesAndDefaultMethods(int release) throws Throwable {
    Assumptions.assumeTrue(Runtime.version().feature() >= release, "needs that JDK");
    String patterns =
        release < 21
            ? "((Circle) shape).radius()"
            : "switch (shape) { case Circle(int r) when r > 0 -> r; case Circle c -> 0; case Unit u -> 1; }";
    String early =
        release < 25
            ? "super(new StringBuilder().append(Math.abs(x)).toString());"
            : "int size = Math.abs(x); this.size = size; super(new Circle(size).radius() + \"\");";
    assertThat(
            new Program(directory)
                .add(
                    release,
                    "Shapes",
                    """
        public class Shapes implements java.io.Serializable {
          sealed interface Shape { default int size() { return of(this); } private static int of(Shape shape) { return %s; } }
          record Circle(int radius) implements Shape { Circle { radius = Math.abs(radius); } }
          enum Unit implements Shape { ONE { public int size() { return 1; } } }
          static class Early extends Exception { int size; Early(int x) { %s } }
          private static final String VALUE = new Circle(-2).size() + new Early(-3).getMessage();
          public static String run() { return VALUE; }
        }"""
                        .formatted(patterns, early))
                .add(release, "Main", MAIN)
                .run("Main"))
        .isEqualTo("77");
  }

  @ParameterizedTest
  @ValueSource(strings = {"indyWithConstants", "indy", "inline"})
  void eachWayToCompileAConcatenation(String strategy) throws Throwable {
    Program program = new Program(directory).add(17, "Shapes", OLD, "-XDstringConcat=" + strategy);
    assertThat(program.add("Main", MAIN).run("Main")).isEqualTo("-7");
  }

  @Test
  void aReferenceToAProtectedMethodOfAnotherPackageLinks() throws Throwable {
    String base = "public abstract class Base { %s abstract String name(); }";
    // javac would wrap the reference in a lambda, so the method becomes protected only afterwards.
    Program program =
        new Program(directory)
            .add("other.Base", base.formatted("public"))
            .add(
                "Main",
                """
        public abstract class Main extends other.Base {
          Supplier<String> reference() { return this::name; }
          public static Object run() {
            return MockScope.call(scope -> new Main() { public String name() { return "linked"; } }.reference().get());
          }
        }""")
            .add("other.Base", base.formatted("protected"));
    assertThat(program.run("Main")).isEqualTo("linked");
  }

  @Test
  void anAbsentTypeInAnUnusedMethodDoesNoHarm() throws Throwable {
    Program program =
        new Program(directory)
            .add("Absent", "public class Absent {}")
            .add(
                "Main",
                """
        public class Main {
          static final String VALUE = name();
          static Absent unused(Absent absent) { return new Absent(); }
          static String name(Absent absent) { return ""; }
          static String name() { return "real"; }
          String own() { return "real"; }
          public static Object run() {
            return MockScope.call(scope -> {
              scope.patch(() -> name()).thenReturn("patched");
              Main mock = scope.mock(Main.class);
              scope.patch(() -> mock.own()).thenReturn("!");
              scope.reload("Main");
              return VALUE + mock.own();
            });
          }
        }""")
            .add(
                "Start",
                "public class Start { public static Object run() { return Main.run(); } }");
    Files.delete(program.classes.resolve("Absent.class"));
    assertThat(program.run("Start")).isEqualTo("patched!");
  }

  @Test
  void aMethodJustUnder64KbLoadsAndOnlyItsOwnPatchIsRefused() throws Throwable {
    // Each statement is 4 bytes of code, and the rest is 28.
    String huge =
        "static long huge() { long t = System.nanoTime() + new Random(1).nextInt(1); int x = 0; "
            + "x = -x; x++;".repeat(10_916)
            + " return t + x * 0; }";
    assertThat(
            (String)
                new Program(directory)
                    .add(
                        "Main",
                        """
        public class Main {
          static class Big { %s }
          public static Object run() {
            return MockScope.call(scope -> {
              scope.patch(System::nanoTime).thenReturn(5L);
              scope.patch(() -> new Random(anyLong()).nextInt(1)).thenReturn(1);
              try {
                scope.patch(Big::huge);
                return "not refused";
              } catch (MisuseException e) {
                return Big.huge() + " " + e.getMessage();
              }
            });
          }
        }"""
                            .formatted(huge))
                    .run("Main"))
        .startsWith("6 Big.huge() cannot be patched")
        .contains("64 KB");
  }

  @Test
  void anEnumOf2000ConstantsLoadsTakesPatchesAndReloads() throws Throwable {
    String constants =
        IntStream.range(0, 2000)
            .mapToObj(i -> "C" + i + "(Math.abs(" + i + "))")
            .collect(Collectors.joining(","));
    assertThat(
            new Program(directory)
                .add(
                    "Main",
                    """
        public class Main {
          enum Big { %s; final int n; Big(int n) { this.n = n; } }
          public static Object run() {
            return MockScope.call(scope -> {
              Big last = Big.C1999;
              int before = last.n;
              scope.patch(() -> Math.abs(1999)).thenReturn(1);
              scope.reloadStale();
              return before + " " + last.n + " " + Big.values().length;
            });
          }
        }"""
                        .formatted(constants))
                .run("Main"))
        .isEqualTo("1999 1 2000");
  }

  @Test
  void aTruncatedOrNewerClassFileIsNamedWithTheCause() throws Throwable {
    Program program =
        new Program(directory)
            .add("Broken", "public class Broken {}")
            .add(
                "Main",
                "public class Main { public static Object run() { return MockScope.call(scope -> new Broken().toString()); } }");
    Path file = program.classes.resolve("Broken.class");
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, 40));
    assertThatThrownBy(() -> program.run("Main"))
        .isInstanceOf(ClassFormatError.class)
        .hasMessageContainingAll("Broken.class", "truncated");
    bytes[7] = 120;
    Files.write(file, bytes);
    assertThatThrownBy(() -> program.run("Main"))
        .isInstanceOf(UnsupportedClassVersionError.class)
        .hasMessageContainingAll("Broken.class", "Java 76");
  }
}
