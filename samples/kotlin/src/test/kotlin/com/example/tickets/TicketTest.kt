package com.example.tickets

import io.deepmock.Args.any
import io.deepmock.MockScope
import io.deepmock.junit.IsolatedMocks
import io.deepmock.kotlin.coCalls
import io.deepmock.kotlin.coPatch
import io.deepmock.kotlin.mock
import java.io.IOException
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

@IsolatedMocks
class TicketTest {
    @Test
    fun `an object is initialized under the patch`(scope: MockScope) {
        scope.patch { Licence.read("seats") }.thenReturn("1")

        assertThat(Ticket.issue()).isNotNull()
        assertThat(Ticket.issue()).isNull()
    }

    @Test
    fun `a companion starts afresh and takes patches`(scope: MockScope) {
        scope.patch { Licence.read(any()) }.thenReturn("1")
        scope.patch { Ticket.nextId() }.thenReturn("T-1")

        assertThat(Ticket.issue()?.id).isEqualTo("T-1")
    }

    @Test
    fun `a suspending function counts once`(scope: MockScope): Unit = runBlocking {
        val seats = scope.mock<Seats>()
        scope.coPatch { seats.free(1) }.thenReturn(12)

        assertThat(hold(seats.free(1) + seats.free(2))).isEqualTo("held 12")
        assertThat(scope.coCalls { hold(any()) }).wasCalledOnceWith(12)
    }

    @Test
    fun `value classes and defaults are as in the source`(scope: MockScope) {
        val pay = scope.patch { Bank.pay(any()) }.thenReturn(Result.success("paid"))

        assertThat(Bank.pay(Cents(500)).getOrNull()).isEqualTo("paid")
        assertThat(pay).wasCalledOnceWith(Cents(500), "CHF")
    }

    @Test
    fun `a constructor's target covers a call with defaults`(scope: MockScope) {
        val printer = scope.patch { Printer(any(), any()) }

        Printer("hall")
        assertThat(printer).wasCalledOnceWith("hall", 1)
    }

    @Test
    fun `a property is patched in its own object too`(scope: MockScope) {
        scope.patch { Bank.host }.thenReturn("localhost")

        assertThat(Bank.url()).isEqualTo("https://localhost")
    }

    @Test
    fun `an extension may throw any exception`(scope: MockScope) {
        scope.patch { any<String>().asSeat() }.thenThrow(IOException("unreadable"))

        assertThatThrownBy { "12".asSeat() }.isInstanceOf(IOException::class.java)
    }

    @Test
    fun `an inline function is refused`(scope: MockScope) {
        assertThatThrownBy { scope.patch { Bank.payTwice(Cents(1)) } }.hasMessageStartingWith("payTwice cannot be patched")
    }
}
