package com.acme.fees;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@IsolatedMocks
class FeesTest {
  @BeforeEach
  void offline(MockScope scope) {
    scope.patch(Bank::rate).thenReturn(2);
    // A block ends on a line of its own, so a coverage probe follows its call.
    scope
        .patch(
            () -> {
              System.exit(1);
            })
        .thenThrow(new IllegalStateException("exit"));
  }

  @Test
  void afterAReload(MockScope scope) {
    assertThat(Fees.rate).isEqualTo(2);
    scope.patch(Bank::rate).thenReturn(3);
    assertThat(scope.reloadStale()).containsExactly(Fees.class.getName());
    assertThat(Fees.fee(5)).isEqualTo(15);
  }

  /** If a mutant lost its hooks, this patch would fail and so kill the equivalent mutant. */
  @Test
  void withAPatchOnTheMutatedClass(MockScope scope) {
    scope.patch(() -> Fees.fee(1)).thenReturn(7);
    assertThat(Fees.larger(Fees.fee(1), 4)).isEqualTo(7);
    assertThat(Fees.larger(1, 4)).isEqualTo(4);
  }

  @Test
  void withoutTheInitializer(MockScope scope) {
    scope.skipInitializer(Fees.class);
    assertThat(Fees.bonus()).isEqualTo(3);
  }
}
