package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  @TempDir Path directory;

  private void assertRunsInSmallJvm(Program program, String expected) throws Exception {
    Jvm run =
        Jvm.java(
            "-Xmx256m",
            "-XX:MaxMetaspaceSize=128m",
            "-cp",
            program.classes + File.pathSeparator + Jvm.CLASS_PATH,
            "Main");
    assertThat(run.out() + run.err()).isEqualTo(expected);
  }

  @Test
  @Tag("slow")
  void tenThousandScopesFitInASmallJvmWithTheirFailuresKept() throws Exception {
    String chain =
        IntStream.range(1, 20)
            .mapToObj(
                i -> "class C%d { static final String V = C%d.V + \".\"; }".formatted(i, i - 1))
            .collect(Collectors.joining("\n"));
    assertRunsInSmallJvm(
        new Program(directory)
            .add(
                "Main",
                """
        class C0 { static final String V = Main.source(); static final ThreadLocal<C0> LOCAL = ThreadLocal.withInitial(C0::new); }
        %s
        public class Main {
          static class Refused extends RuntimeException {}
          static String source() { return "real"; }
          public static void main(String[] args) {
            List<Throwable> failures = new ArrayList<>();
            int passed = 0;
            for (int i = 0; i < 10_000; i++) {
              int round = i;
              try {
                passed += MockScope.<Integer>call(scope -> {
                  scope.patch(Main::source).thenReturn("" + round);
                  scope.mock(C1.class).toString();
                  scope.mock(java.sql.Connection.class).close();
                  C0.LOCAL.get();
                  if (round %% 10 == 0) {
                    java.sql.DriverManager.getConnection("jdbc:h2:mem:").close();
                  }
                  org.assertj.core.api.Assertions.assertThat(C19.V).startsWith(round %% 4 == 1 ? "wrong" : round + ".");
                  if (round %% 4 == 2) {
                    throw new Refused();
                  }
                  return 1;
                });
              } catch (AssertionError | Refused failure) {
                failures.add(failure);
              }
            }
            System.out.print(passed + " " + failures.size());
          }
        }"""
                    .formatted(chain)),
        "5000 5000");
  }

  @Test
  void threeMillionCallsFitInASmallHeap() throws Exception {
    assertRunsInSmallJvm(
        new Program(directory)
            .add(
                "Main",
                """
        public class Main {
          static String lookUp(String key, long version) { return key; }
          public static void main(String[] args) {
            MockScope.run(scope -> {
              Patch<String> patch = scope.patch(() -> lookUp(any(), anyLong())).thenAnswer(call -> call.arg(0) + "!");
              java.util.stream.IntStream.range(0, 3_000_000).parallel().forEach(i -> lookUp("key " + i, i));
              System.out.print(patch.calls().count());
            });
          }
        }"""),
        "3000000");
  }
}
