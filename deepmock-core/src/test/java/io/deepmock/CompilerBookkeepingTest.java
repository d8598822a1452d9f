package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CompilerBookkeepingTest {
  enum Plan {
    FREE,
    PAID
  }

  static int price(Plan plan) {
    return switch (plan) {
      case FREE -> 0;
      case PAID -> 9;
    };
  }

  @Test
  @SuppressWarnings("EnumOrdinal")
  void patchesOnAnEnumLeaveItsSwitchesAndSetsAlone() {
    MockScope.run(
        scope -> {
          Plan paid = Plan.PAID;
          scope.patch(Plan::values).thenReturn(new Plan[] {Plan.FREE});
          scope.patch(() -> Plan.PAID).thenReturn(Plan.FREE);
          scope.patch(() -> any(Plan.class).ordinal()).thenReturn(7);
          assertThat(price(paid)).isEqualTo(9);
          assertThat(EnumSet.allOf(Plan.class)).hasSize(2);
          assertThat(Plan.valueOf("PAID")).isSameAs(paid);
          assertThat(Plan.values()).containsExactly(Plan.FREE);
        });
  }

  static class Outer {
    String name = "real";

    class Part {
      final String text;

      Part(String label) {
        text = label + name;
      }
    }

    Part make() {
      return new Part("a");
    }
  }

  @Test
  void anInnerClassIsPatchedOnAnyOuterObject() {
    MockScope.run(
        scope -> {
          Patch<Outer.Part> made = scope.patch(() -> any(Outer.class).new Part(any()));
          assertThat(new Outer().make().text).isNull();
          assertThat(made).wasCalledOnce();
        });
  }

  @Test
  void aPatchOnRequireNonNullLeavesTheCompilersChecksAlone() {
    MockScope.run(
        scope -> {
          Patch<Object> check = scope.patch(() -> Objects.requireNonNull(any()));
          Outer outer = new Outer();
          Supplier<Outer.Part> maker = outer::make;
          assertThat(List.of(outer.new Part("a").text, maker.get().text)).containsOnly("areal");
          assertThat(check).wasNotCalled();
        });
  }
}
