package com.acme.fees

import groovy.transform.CompileStatic
import io.deepmock.MockScope
import io.deepmock.Target
import io.deepmock.junit.IsolatedMocks
import java.time.Clock
import java.time.LocalDate
import org.junit.jupiter.api.Test

import static org.assertj.core.api.Assertions.assertThatThrownBy

class Dynamic {
  static read() { [System.env.HOME, LocalDate.now(), UUID.randomUUID()] }
}

@CompileStatic
class Static {
  static String region() { System.getenv('REGION') }

  static void patchWithLambda(MockScope scope) {
    Target<Integer> target = () -> Bank.rate()
    scope.patch(target)
  }
}

@IsolatedMocks
class InGroovy {
  @Test
  void patchingByNameWorks(MockScope scope) {
    scope.patch(Bank, 'rate').thenReturn(4)
    assert Bank.rate() == 4
  }

  @Test
  void staticCodeSeesTheScope(MockScope scope) {
    scope.env('REGION', 'eu')
    assert Static.region() == 'eu'
  }

  @Test
  void whatDynamicCodeWouldMissIsRefused(MockScope scope) {
    Dynamic.read()
    assertThatThrownBy { scope.env('HOME', '/') }.hasMessageContaining('does not reach the Groovy class com.acme.fees.Dynamic')
    assertThatThrownBy { scope.clock(Clock.fixed(java.time.Instant.EPOCH, java.time.ZoneOffset.UTC)) }.hasMessageContaining('does not reach the Groovy class')
    assertThatThrownBy { scope.patch(UUID, 'randomUUID') }.hasMessageContaining('uses it dynamically')
  }

  @Test
  void closuresAreRefused(MockScope scope) {
    assertThatThrownBy { scope.patch({ Bank.rate() } as Target) }.hasMessageContaining('Groovy closure or lambda cannot be a target')
    assertThatThrownBy { Static.patchWithLambda(scope) }.hasMessageContaining('Groovy closure or lambda cannot be a target')
    assertThatThrownBy { MockScope.run {} }.hasMessageContaining("Groovy closure or lambda cannot be a scope's body")
  }
}
