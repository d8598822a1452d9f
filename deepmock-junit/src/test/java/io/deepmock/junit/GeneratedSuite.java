package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Writes test classes from a seed: every kind of test in every place, with random rows, outcomes,
 * tags and order. Marks in comments show where an annotation may go.
 */
final class GeneratedSuite {
  private static final String ON_CLASS = "/*class*/";
  private static final String ON_MEMBER = "/*member*/";

  private static final String COMMON =
      """
      package generated;
      import io.deepmock.junit.*;
      import io.deepmock.junit.cases.Log;
      import java.util.stream.*;
      import org.junit.jupiter.api.*;
      import org.junit.jupiter.api.extension.*;
      import org.junit.jupiter.api.parallel.*;
      import org.junit.jupiter.params.*;
      import org.junit.jupiter.params.provider.*;
      class Body {
        static void run(Object what, int outcome) {
          Log.add((Body.class.getClassLoader() instanceof java.net.URLClassLoader ? "real " : "scope ") + what);
          Assumptions.assumeTrue(outcome != 1, "assumed");
          Assertions.assertNotEquals(2, outcome);
        }
      }
      class Watcher implements TestWatcher {
        static void saw(String what, ExtensionContext it) {
          Log.add("watched " + what + it.getUniqueId().replaceFirst(".*?]", "") + it.getTags()
              + it.getConfigurationParameter("junit.jupiter.execution.parallel.enabled") + it.getExecutionMode());
        }
        public void testDisabled(ExtensionContext it, java.util.Optional<String> why) { saw("off", it); }
        public void testSuccessful(ExtensionContext it) { saw("good", it); }
        public void testFailed(ExtensionContext it, Throwable why) { saw("bad", it); }
      }
      class Twice implements TestTemplateInvocationContextProvider {
        public boolean supportsTestTemplate(ExtensionContext it) { return true; }
        public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext it) {
          return Stream.generate(() -> (TestTemplateInvocationContext) new TestTemplateInvocationContext() {}).limit(2);
        }
      }
      """;

  private final Random random;
  private final String source;
  private int names;

  GeneratedSuite(long seed) {
    random = new Random(seed);
    String head = ON_CLASS + " @ExtendWith(Watcher.class) ";
    source =
        COMMON
            + ("interface Mixin {" + methods("default") + "}\n")
            + ("abstract class Base {" + methods("") + inner(0) + "}\n")
            + (head + order() + "class Plain extends Base implements Mixin {")
            + (methods("") + inner(1) + rows() + "}\n")
            + (head + order() + "@ParameterizedClass @ValueSource(ints = {1, 2})")
            + (" class Rows implements Mixin { @Parameter int row;" + inner(0) + "}\n");
  }

  private String order() {
    return random.nextBoolean() ? "@TestMethodOrder(MethodOrderer.OrderAnnotation.class) " : "";
  }

  private String inner(int deeper) {
    return "%s @Nested %s class Inner%d { %s %s }\n"
        .formatted(ON_MEMBER, order(), names++, methods(""), deeper > 0 ? inner(0) + rows() : "");
  }

  private String rows() {
    return "%s @Nested @ParameterizedClass @ValueSource(ints = {1, 2}) class Rows%d { @Parameter int row; %s }\n"
        .formatted(ON_MEMBER, names++, methods(""));
  }

  private String methods(String modifier) {
    return Stream.of(
            "@Test # void NAME(TestInfo it) { Body.run(\"NAME\" + it.getDisplayName() + it.getTags(), ?); }",
            "@RepeatedTest(2) # void NAME(RepetitionInfo it) { Body.run(\"NAME\" + it.getCurrentRepetition(), ?); }",
            "@ParameterizedTest @ValueSource(ints = {?, ?}) # void NAME(int n, TestInfo it) { Body.run(\"NAME\" + it.getDisplayName(), n); }",
            "@TestTemplate @ExtendWith(Twice.class) # void NAME(TestReporter it) { it.publishEntry(\"k\", \"NAME\"); Body.run(\"NAME\", ?); }",
            "@TestFactory # Stream<DynamicNode> NAME() { return Stream.of(DynamicTest.dynamicTest(\"a\", () -> Body.run(\"NAME a\", ?)),"
                + " DynamicContainer.dynamicContainer(\"c\", Stream.of(DynamicTest.dynamicTest(\"b\", () -> Body.run(\"NAME b\", ?))))); }")
        .map(kind -> method(kind.replace("#", modifier)))
        .collect(Collectors.joining("\n"));
  }

  private String method(String kind) {
    String extra =
        switch (random.nextInt(12)) {
          case 0 -> "@Disabled(\"off\")";
          case 1 -> "@Tag(\"left-out\")";
          case 2 -> "@Tag(\"kept\")";
          case 3 -> "@ResourceLock(\"lock\")";
          case 4 -> "@Execution(ExecutionMode.SAME_THREAD)";
          default -> "";
        };
    return "%s @Order(%d) %s %s"
        .formatted(
            ON_MEMBER,
            random.nextInt(100),
            extra,
            Pattern.compile("\\?")
                .matcher(kind.replace("NAME", "test" + names++))
                .replaceAll(mark -> Integer.toString(random.nextInt(5))));
  }

  /** Compiles the suite with these annotations. The supplier is asked for each member. */
  URLClassLoader compile(Path directory, String onClass, Supplier<String> onMember)
      throws IOException {
    Path file = Files.createDirectories(directory).resolve("Suite.java");
    Files.writeString(
        file,
        Pattern.compile(Pattern.quote(ON_MEMBER))
            .matcher(source.replace(ON_CLASS, onClass))
            .replaceAll(mark -> onMember.get()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", directory.toString(), file.toString()))
        .isZero();
    return new URLClassLoader(new URL[] {directory.toUri().toURL()});
  }
}
