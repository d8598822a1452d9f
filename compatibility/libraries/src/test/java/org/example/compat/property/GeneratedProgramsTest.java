package org.example.compat.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.example.compat.support.Program;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedProgramsTest {

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void giveTheSameResultPlainRewrittenAndWithEveryHookTaken(long seed, @TempDir Path directory)
      throws Throwable {
    List<?> results =
        (List<?>)
            new Program(directory)
                .add("Generated", new ProgramGenerator(seed).program(30))
                .add(
                    "Main",
                    """
        public class Main {
          public static Object run() {
            return List.of(Generated.results(), MockScope.call(scope -> Generated.results()), MockScope.call(scope -> {
              for (Class<?> type : List.of(Math.class, Random.class, List.class, Generated.class, Generated.Base.class)) {
                for (String name : List.of("max", "min", "abs", "floor", "floorMod", "sqrt", "nextInt", "of", "risky", "get", "state", "SHARED")) {
                  try {
                    scope.patch(type, name).thenCallReal();
                  } catch (MisuseException noSuchMember) {
                    continue;
                  }
                }
              }
              scope.spy(() -> new Generated.Base(anyLong()));
              scope.spy(() -> new Generated.Box(anyInt(), anyLong(), anyDouble()));
              List<Object> results = Generated.results();
              return scope.calls().count() > 1000 ? results : "too few calls";
            }));
          }
        }""")
                .run("Main");
    assertThat((List<?>) results.get(0))
        .hasSize(121)
        .isEqualTo(results.get(1))
        .isEqualTo(results.get(2));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void reloadingAgreesWithAFreshScope(long seed, @TempDir Path directory) throws Throwable {
    Random random = new Random(seed);
    StringBuilder classes =
        new StringBuilder(
            "static int s0() { return 1; } static int s1() { return 2; } static int s2() { return 3; }\n");
    for (int i = 0; i < 40; i++) {
      int count = i;
      Supplier<String> input =
          () ->
              count < 3 || random.nextInt(4) == 0
                  ? "s" + random.nextInt(3) + "()"
                  : "C" + random.nextInt(count) + (random.nextBoolean() ? ".V" : ".get()");
      classes.append(
          (random.nextInt(4) == 0
                  ? "interface C%d { long V = %s %% 2 == 0 ? %s : %s; static long get() { return V; } }\n"
                  : "static class C%d { static long sum; static { sum += %s; } static final long V = sum %% 2 == 0 ? %s : 7 * %s; static long get() { return V + sum; } }\n")
              .formatted(i, input.get(), input.get(), input.get()));
    }
    String all =
        IntStream.range(0, 40)
            .mapToObj(i -> "C" + (i * 7 % 40) + ".get()")
            .collect(Collectors.joining(", "));
    List<?> results =
        (List<?>)
            new Program(directory)
                .add(
                    "Main",
                    """
        public class Main {
          %s
          static List<Long> all() { return List.of(%s); }
          public static Object run() {
            return List.of(all(),
                MockScope.call(scope -> { scope.patch(Main::s1).thenReturn(11); return all(); }),
                MockScope.call(scope -> { all(); scope.patch(Main::s1).thenReturn(11); scope.reloadStale(); return all(); }),
                MockScope.call(scope -> {
                  all();
                  scope.patch(Main::s1).thenReturn(11);
                  for (int i = 0; i < 40; i++) scope.reload("Main$C" + i);
                  return all();
                }),
                MockScope.call(scope -> { scope.patch(Main::s1).thenReturn(11); all(); scope.stopAll(); scope.reloadStale(); return all(); }));
          }
        }"""
                        .formatted(classes, all))
                .run("Main");
    assertThat(results.get(1))
        .isNotEqualTo(results.get(0))
        .isEqualTo(results.get(2))
        .isEqualTo(results.get(3));
    assertThat(results.get(4)).isEqualTo(results.get(0));
  }
}
