package org.example.bench;

import java.util.HashMap;
import java.util.Map;

/**
 * Generates applications. In each, {@code App.start()} gives a value that {@code Source.fetch()}
 * began.
 */
final class Workloads {
  private static final String SOURCE =
      "package app; public class Source { public static String fetch() { return \"real\"; } }";

  /** So that a larger application has more methods, and not longer ones. */
  private static final int PER_METHOD = 20;

  private Workloads() {}

  /** A chain of static state. Each class also has some ordinary code to define and verify. */
  static Map<String, String> chain(int size, boolean withLambdas) {
    Map<String, String> sources = new HashMap<>(Map.of("Source", SOURCE));
    StringBuilder touches = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < size; i++) {
      String input = i == 0 ? "Source.fetch()" : "C" + (i - 1) + ".VALUE";
      String state =
          withLambdas
              ? "static final UnaryOperator<String> STEP = text -> text.substring(0, 4) + \"/%d/\" + text.length(); static final String VALUE = STEP.apply(%s);"
                  .formatted(i, input)
              : "static final String VALUE = %s.trim();".formatted(input);
      sources.put(
          "C" + i,
          """
          package app;
          import java.util.*;
          import java.util.function.*;
          public class C%d {
            %s
            private final Map<String, List<String>> index = new HashMap<>();
            public int size() { return index.size(); }
            public void add(String key) {
              List<String> values = index.get(key);
              if (values == null) { values = new ArrayList<>(); index.put(key, values); }
              values.add(VALUE);
            }
          }"""
              .formatted(i, state));
      // In order, since 2,000 nested initializers would overflow the stack.
      if (i % PER_METHOD == 0) {
        touches
            .append(i == 0 ? "" : "}\n")
            .append("static void touch")
            .append(i)
            .append("() { String value;\n");
        calls.append("touch").append(i).append("(); ");
      }
      touches.append("value = C").append(i).append(".VALUE;\n");
    }
    sources.put(
        "App",
        "package app; public class App { %s } public static String start() { %s return C%d.VALUE; } }"
            .formatted(touches, calls, size - 1));

    return sources;
  }

  static Map<String, String> commonsLang() {
    return Map.of(
        "Source",
        SOURCE,
        "App",
        """
        package app;
        import org.apache.commons.lang3.*;
        public class App {
          public static String start() {
            return StringUtils.join(Source.fetch(), SystemUtils.IS_OS_MAC, ArrayUtils.toString(ArrayUtils.add(new int[0], 1)),
                org.apache.commons.lang3.time.DateFormatUtils.formatUTC(0, "yyyy-MM-dd"), org.apache.commons.lang3.math.NumberUtils.createNumber("1.5"));
          }
        }""");
  }
}
