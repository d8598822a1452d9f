package org.example.compat.property;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Writes random methods that mix hooked calls with every kind of control flow and stack shape. */
final class ProgramGenerator {
  private final Random random;
  private int names;

  ProgramGenerator(long seed) {
    random = new Random(seed);
  }

  /** A class {@code Generated}, whose {@code results()} runs every method. */
  String program(int methods) {
    StringBuilder source =
        new StringBuilder(
            """
        public class Generated {
          static long state = 1;
          static final Random SHARED = new Random(1);
          record Box(int a, long b, double c) {}
          static class Base { final long value; Base(long value) { this.value = value; } long get(int by) { return value + by; } }
          static long risky(long value) { if (value % 3 == 0) throw new IllegalStateException(); return value; }
        """);
    for (int i = 0; i < methods; i++) {
      source
          .append("static long m")
          .append(i)
          .append("(int n, double d) { long x = n; ")
          .append(statement(3))
          .append(statement(3))
          .append(" return x; }\n");
      source
          .append("static class S")
          .append(i)
          .append(" extends Base { S")
          .append(i)
          .append("(int n, double d) { super(")
          .append(expression(2))
          .append("); } }\n");
    }
    source.append(
        "public static List<Object> results() { List<Object> all = new ArrayList<>(); for (int n = 0; n < 4; n++) {\n");
    for (int i = 0; i < methods; i++) {
      source.append(
          "try { all.add(m%d(n, n / 2.0) + new S%d(n, 1).get(n)); } catch (RuntimeException e) { all.add(e + \" \" + e.getStackTrace()[0].getLineNumber()); }\n"
              .formatted(i, i));
    }
    return source + "} all.add(state); return all; } }";
  }

  private String statement(int depth) {
    if (depth == 0) {
      return "x += " + expression(2) + ";\n";
    }
    String name = "v" + names++;
    Supplier<String> inner = () -> statement(depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> "if (%s > x) { %s } else { %s }".formatted(expression(1), inner.get(), inner.get());
      case 1 ->
          "for (int %1$s = 0; %1$s < 3; %1$s++) { %2$s if (x %% 5 == 0) break; }"
              .formatted(name, inner.get());
      case 2 ->
          "try { %s x = risky(x); } catch (IllegalStateException %s) { %s } finally { state += Math.abs(x); }"
              .formatted(inner.get(), name, inner.get());
      case 3 ->
          "switch ((int) (x %% 4)) { case 0: %s case 1: %s break; case 2: break; default: %s }"
              .formatted(inner.get(), inner.get(), inner.get());
      case 4 ->
          "switch (\"k\" + n) { case \"k1\" -> { %s } case \"k3\" -> { %s } default -> {} }"
              .formatted(inner.get(), inner.get());
      case 5 -> "synchronized (SHARED) { %s }".formatted(inner.get());
      case 6 ->
          "{ double %1$s = Math.floor(d); %2$s Object o%1$s = n > 1 ? new ArrayList<>(List.of(%1$s)) : Set.of(); x += o%1$s.hashCode(); }"
              .formatted(name, inner.get());
      // javac moves the object under construction into locals, to make room for the handler.
      case 7 ->
          "x = new Base(switch (n) { case 0 -> { try { yield risky(x); } catch (IllegalStateException %s) { yield -1L; } } default -> Math.abs(x); }).value;"
              .formatted(name);
      default ->
          "{ long[] %1$s = {x, state}; %1$s[n %% 2] += %2$s; x = state = %1$s[0]++ + %1$s[1]; }"
              .formatted(name, expression(2));
    };
  }

  /** Of type long. */
  private String expression(int depth) {
    if (depth == 0) {
      return List.of(
              "(long) n",
              "state",
              "(long) d",
              random.nextInt(1000) + "L",
              "(long) java.io.File.separator.length()")
          .get(random.nextInt(5));
    }
    String a = expression(depth - 1);
    String b = expression(depth - 1);
    String name = "v" + names++;
    return switch (random.nextInt(10)) {
      case 0 -> "(%s + Math.max(%s, n))".formatted(a, b);
      case 1 -> "(n > 1 ? %s : Math.floorMod(%s, 7L))".formatted(a, b);
      case 2 -> "new Box(n, n %% 2 == 0 ? %s : %s, Math.sqrt(d)).b()".formatted(a, b);
      case 3 ->
          "new Base(%s).get(new java.util.concurrent.atomic.AtomicLong(%s).intValue())"
              .formatted(a, b);
      case 4 -> "((LongBinaryOperator) Math::min).applyAsLong(%s, %s)".formatted(a, b);
      case 5 ->
          "(long) ((Function<Integer, Long>) %1$s -> %1$s + (long) d + 1).apply((int) %2$s)"
              .formatted(name, a);
      case 6 -> "((ToLongFunction<Integer>) Math::abs).applyAsLong((int) %s)".formatted(a);
      case 7 -> "(long) (\"\" + %s + 'c' + d + null + List.of(%s)).hashCode()".formatted(a, b);
      case 8 ->
          "((IntFunction<Base>) Base::new).apply((int) %s).get(SHARED.nextInt(9))".formatted(a);
      default -> "risky(%s + 1)".formatted(a);
    };
  }
}
