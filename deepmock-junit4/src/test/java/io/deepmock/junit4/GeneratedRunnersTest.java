package io.deepmock.junit4;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Writes a class for each runner from a seed, and runs it with that runner alone and isolated. */
@RunWith(Parameterized.class)
public class GeneratedRunnersTest {
  private static final String HEAD =
      """
      package generated;
      import io.deepmock.junit4.*;
      import java.util.*;
      import junit.framework.*;
      import org.junit.*;
      import org.junit.Test;
      import org.junit.runner.*;
      import org.junit.runners.*;
      class Body {
        static int runs;
        static void run(Object what, int outcome) {
          io.deepmock.junit4.cases.Log.add(what + " after " + runs++);
          if (outcome == 1) throw new IllegalStateException();
          if (outcome == 2) throw new AssertionError();
        }
      }
      """;

  @Rule public final TemporaryFolder directory = new TemporaryFolder();

  @Parameterized.Parameter public Kind kind;

  /** TESTS and OLD stand for JUnit 4 and JUnit 3 methods, ? for an outcome, and ID for the row. */
  public enum Kind {
    PLAIN("JUnit4", "{ String ID = \"\"; TESTS }"),
    MOCKITO("org.mockito.junit.MockitoJUnitRunner", "{ String ID = \"\"; TESTS }"),
    PARAMETERIZED(
        "Parameterized",
        "{ @Parameterized.Parameter public Object ID; TESTS"
            + " @Parameterized.Parameters(name = \"{0}\") public static List<Object> rows() { return List.of(1, \"b\", \"b\"); } }"),
    JUNIT_PARAMS(
        "junitparams.JUnitParamsRunner",
        "{ String ID = \"\"; TESTS"
            + " @Test @junitparams.Parameters({\"?\", \"?\", \"?\"}) public void rows(int n) { Body.run(n, n); } }"),
    THEORIES(
        "org.junit.experimental.theories.Theories",
        "{ String ID = \"\"; @org.junit.experimental.theories.DataPoint public static int ONE = ?;"
            + " @org.junit.experimental.theories.Theory public void holds(int n) { Body.run(n, n); } TESTS }"),
    ENCLOSED(
        "org.junit.experimental.runners.Enclosed",
        "{ public static class New { String ID = \"new\"; TESTS }"
            + " public static class Old extends TestCase { String ID = \"old\"; OLD }"
            + " @RunWith(junitparams.JUnitParamsRunner.class) public static class Params {"
            + " @Test @junitparams.Parameters({\"?\", \"?\"}) public void rows(int n) { Body.run(n, n); } } }"),
    JUNIT_3(
        "JUnit4",
        "extends TestCase { String ID = \"\"; public Case() {} public Case(String n) { super(n); } OLD }"),
    SUITE_METHOD(
        "JUnit4",
        "extends TestCase { String ID = \"\"; OLD public static class Other { String ID = \"other\"; TESTS }"
            + " public static junit.framework.Test suite() { TestSuite all = new TestSuite(\"all\");"
            + " all.addTest(new junit.extensions.TestSetup(new TestSuite(Case.class))); all.addTestSuite(Case.class);"
            + " all.addTest(new JUnit4TestAdapter(Other.class)); return new junit.extensions.TestSetup(all); } }"),
    OWN_ADAPTER(
        "JUnit4",
        "{ String ID = \"\"; TESTS public static junit.framework.Test suite() { return new JUnit4TestAdapter(Case.class); } }");

    final String runner;
    final String body;

    Kind(String runner, String body) {
      this.runner = runner;
      this.body = body;
    }
  }

  @Parameterized.Parameters(name = "{0}")
  public static Kind[] kinds() {
    return Kind.values();
  }

  @Test
  public void runsEachTestOnceAsItsRunnerDoes() throws Exception {
    for (long seed = 1; seed <= Long.getLong("seeds", 2); seed++) {
      String body = fill(new Random(seed));
      Events expected =
          run(kind.runner.equals("JUnit4") ? "" : "@RunWith(" + kind.runner + ".class)", body);
      assertThat(expected.log).isNotEmpty();
      for (String per : List.of("CLASS", "TEST")) {
        Events actual =
            run(
                "@RunWith(IsolatedRunner.class) @IsolatedRunner.Options(delegate = %s.class, per = IsolatedRunner.Per.%s)"
                    .formatted(kind.runner, per),
                body);
        assertThat(ofTests(actual)).containsExactlyElementsOf(ofTests(expected));
        assertThat(actual.log)
            .containsExactlyElementsOf(
                expected.log.stream()
                    .map(it -> per.equals("TEST") ? it.replaceFirst("\\d+$", "0") : it)
                    .toList());
      }
    }
  }

  /** Some runners have no events for suites. */
  private static List<String> ofTests(Events events) {
    return events.all.stream().filter(event -> !event.matches("(end of )?suite .*")).toList();
  }

  private String fill(Random random) {
    StringBuilder tests = new StringBuilder();
    StringBuilder old = new StringBuilder();
    for (int i = 2 + random.nextInt(4); i > 0; i--) {
      String method = "public void test%d() { Body.run(ID + \" %d\", ?); }\n".formatted(i, i);
      tests.append(i > 1 && random.nextInt(4) == 0 ? "@Ignore @Test " : "@Test ").append(method);
      old.append(method);
    }
    return Pattern.compile("\\?")
        .matcher(kind.body.replace("TESTS", tests).replace("OLD", old))
        .replaceAll(mark -> Integer.toString(random.nextInt(5)));
  }

  private Events run(String annotations, String body) throws Exception {
    Path out = directory.newFolder().toPath();
    Path file =
        Files.writeString(
            out.resolve("Case.java"), HEAD + annotations + " public class Case " + body);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", out.toString(), file.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
      return Events.of(loader.loadClass("generated.Case"));
    }
  }
}
