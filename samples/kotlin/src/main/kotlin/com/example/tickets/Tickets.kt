package com.example.tickets

import kotlinx.coroutines.delay

/** Reads its licence when it is first used. */
object Licence {
    val seats: Int = read("seats").toInt()

    fun read(key: String): String = error("no licence server for $key")
}

class Ticket private constructor(val id: String) {
    companion object {
        private var issued = 0

        @JvmStatic
        fun nextId(): String = java.util.UUID.randomUUID().toString()

        fun issue(): Ticket? = if (issued++ < Licence.seats) Ticket(nextId()) else null
    }
}

@JvmInline
value class Cents(val amount: Long)

object Bank {
    val host: String = System.getProperty("bank.host", "bank.example")

    fun url() = "https://$host"

    fun pay(price: Cents, currency: String = "CHF"): Result<String> = error("no network for ${price.amount} $currency")

    @Suppress("NOTHING_TO_INLINE")
    inline fun payTwice(price: Cents) = pay(Cents(2 * price.amount))
}

class Printer(val name: String, val copies: Int = 1) {
    init {
        error("no printer $name")
    }
}

interface Seats {
    suspend fun free(row: Int): Int
}

suspend fun hold(seat: Int): String {
    delay(1)
    return "held $seat"
}

fun String.asSeat(): Int = toInt()
