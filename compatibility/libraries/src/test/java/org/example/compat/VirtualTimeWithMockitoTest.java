package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

class VirtualTimeWithMockitoTest {
  @Test
  @SuppressWarnings("DirectInvocationOnMock") // The body stands for the code under test.
  void aMockIsGivenTheTimeOutThatTheCodeGave() {
    MockScope.run(
        scope -> {
          scope.virtualTime();
          CountDownLatch latch = Mockito.mock(CountDownLatch.class);
          Mockito.when(latch.await(5, TimeUnit.SECONDS)).thenReturn(true);
          assertThat(latch.await(5, TimeUnit.SECONDS)).isTrue();
          assertThat(latch.await(6, TimeUnit.SECONDS)).isFalse();
        });
  }
}
