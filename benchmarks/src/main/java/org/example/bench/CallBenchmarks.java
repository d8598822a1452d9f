package org.example.bench;

import static io.deepmock.Args.any;

import io.deepmock.MockScope;
import io.deepmock.OpenScope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.mockito.MockedStatic;
import org.mockito.Mockito;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Single calls, under JMH. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 8, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class CallBenchmarks {
  static final int BATCH = 10_000;

  static void measure(Table table) throws RunnerException {
    Map<String, Double> scores = new HashMap<>();
    // Other load only ever slows a run, so each side gets its fastest iteration of three rounds.
    for (int round = 0; round < 3; round++) {
      new Runner(
              new OptionsBuilder()
                  .include(CallBenchmarks.class.getName())
                  .verbosity(VerboseMode.SILENT)
                  .shouldFailOnError(true)
                  .build())
          .run()
          .forEach(
              result ->
                  scores.merge(
                      result.getPrimaryResult().getLabel(),
                      result.getPrimaryResult().getStatistics().getMin(),
                      Math::min));
    }

    ToDoubleFunction<String> score = name -> Objects.requireNonNull(scores.get(name));
    table.add(
        "One patched and recorded call",
        score.applyAsDouble("patchedCall"),
        "Mockito",
        score.applyAsDouble("mockitoCall"),
        "ns");
    BiConsumer<String, List<String>> inMicros =
        (measure, sides) ->
            table.add(
                measure,
                score.applyAsDouble(sides.get(0)) / 1e3,
                sides.get(1),
                score.applyAsDouble(sides.get(2)) / 1e3,
                "\u00b5s");
    String unpatched = "Unpatched, call-heavy code: ";
    inMicros.accept(
        unpatched + "collections and objects",
        List.of("mixedInScope", "plain, in the same JVM", "mixedBesideScope"));
    inMicros.accept(
        unpatched + "collections and objects",
        List.of("mixedInScope", "plain, in a JVM of its own", "mixedPlain"));
    inMicros.accept(
        unpatched + "nothing but recursion",
        List.of("recursionInScope", "plain, in a JVM of its own", "recursionPlain"));
    inMicros.accept(
        unpatched + "recursion, after a late patch",
        List.of("recursionAfterLatePatch", "plain, in a JVM of its own", "recursionPlain"));

    inMicros.accept(
        "Opening a warm static mock and calling it once",
        List.of("openScope", "Mockito", "openMockito"));
  }

  private static long check(long result, long expected) {
    if (result != expected) {
      throw new IllegalStateException("The patch took no effect: " + result);
    }
    return result;
  }

  /** An open scope with a patch in it, and the scope's own copies of the workloads. */
  @State(Scope.Thread)
  public static class InScope {
    final OpenScope open = MockScope.open();
    final MockScope scope =
        open.call(
            given -> {
              given.patch(() -> Work.price(any())).thenReturn(2);
              return given;
            });
    final LongSupplier patched = load(Work.Prices.class);
    final LongSupplier mixed = load(Work.Mixed.class);
    final LongSupplier recursion = load(Work.Recursion.class);

    private LongSupplier load(Class<?> workload) {
      try {
        ClassLoader loader = open.call(given -> Thread.currentThread().getContextClassLoader());
        return loader
            .loadClass(workload.getName())
            .asSubclass(LongSupplier.class)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(workload.getName(), e);
      }
    }

    @TearDown
    public void close() {
      check(patched.getAsLong(), 2 * BATCH);
      open.close();
    }
  }

  /**
   * The worst case: a patch that has run hot, and a new one that undoes the compiled-in gates. A
   * subclass, since JMH would give a set-up method another {@link InScope} than the benchmark.
   */
  @State(Scope.Thread)
  public static class PatchedLate extends InScope {
    @Setup
    public void patch() {
      for (int i = 0; i < 2000; i++) {
        scope.resetCalls();
        check(patched.getAsLong(), 2 * BATCH);
      }
      scope.resetCalls();
      open.run(
          given -> {
            given.patch(Work::tax).thenReturn(2);
            check(Work.tax(), 2);
          });
    }
  }

  /** The real workloads. */
  @State(Scope.Thread)
  public static class Plain {
    final LongSupplier mixed = new Work.Mixed();
    final LongSupplier recursion = new Work.Recursion();
  }

  /** Mockito's static mock, which belongs to the thread that opens it. */
  @State(Scope.Thread)
  public static class WithMockito {
    final MockedStatic<Work> mock = mockWork();

    @TearDown
    public void close() {
      mock.close();
    }
  }

  private static MockedStatic<Work> mockWork() {
    MockedStatic<Work> mock = Mockito.mockStatic(Work.class);
    mock.when(() -> Work.price(Mockito.any())).thenReturn(2);
    return mock;
  }

  // Both logs are cleared for each batch, so that every call is recorded in full.
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long patchedCall(InScope state) {
    state.scope.resetCalls();
    return check(state.patched.getAsLong(), 2 * BATCH);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long mockitoCall(WithMockito state) {
    state.mock.clearInvocations();
    return check(new Work.Prices().getAsLong(), 2 * BATCH);
  }

  @Benchmark
  public long mixedInScope(InScope state) {
    return state.mixed.getAsLong();
  }

  @Benchmark
  public long mixedPlain(Plain state) {
    return state.mixed.getAsLong();
  }

  /**
   * Opening any scope teaches the JIT that {@code HashMap} has many kinds of key, as any test run
   * does.
   */
  @Benchmark
  public long mixedBesideScope(Plain state, InScope unused) {
    return state.mixed.getAsLong();
  }

  @Benchmark
  public long recursionInScope(InScope state) {
    return state.recursion.getAsLong();
  }

  @Benchmark
  public long recursionAfterLatePatch(PatchedLate state) {
    return state.recursion.getAsLong();
  }

  @Benchmark
  public long recursionPlain(Plain state) {
    return state.recursion.getAsLong();
  }

  @Benchmark
  public long openScope() {
    return check(Work.Prices.inNewScope(), 2);
  }

  @Benchmark
  public long openMockito() {
    try (MockedStatic<Work> unused = mockWork()) {
      return check(Work.price("tea"), 2);
    }
  }
}
