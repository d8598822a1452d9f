package com.example.tickets

import io.deepmock.Args.any
import io.deepmock.MockScope
import io.deepmock.Target
import io.deepmock.junit.IsolatedMocks
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

@IsolatedMocks
class TicketTest {
    @Test
    fun `an object is initialized under the patch`(scope: MockScope) {
        scope.patch(Target { Licence.read("seats") }).thenReturn("1")

        assertThat(Ticket.issue()).isNotNull()
        assertThat(Ticket.issue()).isNull()
    }

    @Test
    fun `a companion starts afresh and takes patches`(scope: MockScope) {
        scope.patch(Target { Licence.read(any()) }).thenReturn("1")
        scope.patch(Target { Ticket.nextId() }).thenReturn("T-1")

        assertThat(Ticket.issue()?.id).isEqualTo("T-1")
    }
}
