package org.example.bench;

import static io.deepmock.Args.any;

import io.deepmock.MockScope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The code that {@link CallBenchmarks} runs. */
public final class Work {
  private Work() {}

  static int price(@Nullable String item) {
    return 1;
  }

  static int tax() {
    return 1;
  }

  /** Calls the patched method. */
  public static final class Prices implements LongSupplier {
    @Override
    public long getAsLong() {
      long sum = 0;
      for (int i = 0; i < CallBenchmarks.BATCH; i++) {
        sum += price("tea");
      }
      return sum;
    }

    static int inNewScope() {
      return MockScope.call(
          scope -> {
            scope.patch(() -> price(any())).thenReturn(2);
            return price("tea");
          });
    }
  }

  /**
   * Small methods, constructors, static fields and JDK collections, as application code has them.
   */
  public static final class Mixed implements LongSupplier {
    private static final List<String> ITEMS = List.of("tea", "cake", "jam", "bread", "milk");

    private record Line(String item, int count) {
      int weight() {
        return Math.max(1, count) * item.length();
      }
    }

    @Override
    public long getAsLong() {
      List<Line> lines = new ArrayList<>();
      for (int i = 0; i < 1000; i++) {
        lines.add(new Line(ITEMS.get(i % ITEMS.size()), i % 7));
      }
      Map<String, Integer> totals = new HashMap<>();
      for (Line line : lines) {
        totals.merge(line.item(), line.weight(), Integer::sum);
      }
      return totals.hashCode();
    }
  }

  /** The worst case for entry guards: calls with almost no work between them. */
  public static final class Recursion implements LongSupplier {
    private static long fibonacci(int n) {
      return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    @Override
    public long getAsLong() {
      return fibonacci(20);
    }
  }
}
