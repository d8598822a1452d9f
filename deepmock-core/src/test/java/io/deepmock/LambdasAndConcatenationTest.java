package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** deepmock links both in place of the JDK, so they must behave as they do outside a scope. */
class LambdasAndConcatenationTest {
  static final class Label {
    private final String text;

    Label(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text.strip();
    }
  }

  private static String joined(
      boolean z, byte b, char c, long j, float f, double d, String text, Label label) {
    // The first two control characters are the placeholders of a concatenation's recipe.
    return z + "\u0001" + b + "\u0002" + c + j + "/" + f + "/" + d + text + label;
  }

  private static String joined(Label label) {
    return joined(true, (byte) -1, 'c', 1L << 40, 0.5f, -0.0, null, label);
  }

  private static List<String> framesOfAFailingToString() {
    return Arrays.stream(catchThrowable(() -> joined(new Label(null))).getStackTrace())
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .takeWhile(frame -> !frame.startsWith("org.assertj"))
        .toList();
  }

  private static Supplier<String> constant() {
    return () -> "constant";
  }

  private static LongSupplier sum(long first, Label label, double last) {
    return () -> first + label.toString().length() + (long) last;
  }

  @Test
  void aConcatenationServesEachScopeWithItsOwnClassesAndPatches() {
    String start = "true\u0001-1\u0002c1099511627776/0.5/-0.0null";
    for (String answer : List.of("first", "second")) {
      String inside =
          MockScope.call(
              scope -> {
                Label label = new Label("real");
                scope.patch(label::toString).thenReturn(answer);
                return joined(label);
              });
      assertThat(inside).isEqualTo(start + answer);
    }
    assertThat(joined(new Label("real"))).isEqualTo(start + "real");
  }

  @Test
  void aConcatenationAddsNoFrameToATrace() {
    List<String> inside = MockScope.call(scope -> framesOfAFailingToString());
    assertThat(inside).isNotEmpty().isEqualTo(framesOfAFailingToString());
  }

  @Test
  void aLambdaHasOneInstanceUnlessItCaptures() {
    MockScope.run(
        scope -> {
          assertThat(constant()).isSameAs(constant());
          assertThat(constant().get()).isEqualTo("constant");
          LongSupplier first = sum(10, new Label("abc"), 2.5);
          LongSupplier second = sum(20, new Label("a"), 0);
          assertThat(first).hasSameClassAs(second);
          assertThat(List.of(first.getAsLong(), second.getAsLong())).containsExactly(15L, 21L);
        });
  }

  @Test
  void eachScopeHasItsOwnClassForALambda() {
    for (int i = 0; i < 2; i++) {
      MockScope.run(
          scope ->
              assertThat(constant().getClass().getNestHost())
                  .isSameAs(LambdasAndConcatenationTest.class));
    }
  }
}
