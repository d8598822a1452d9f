package com.example.tickets

/** Reads its licence when it is first used. */
object Licence {
    val seats: Int = read("seats").toInt()

    fun read(key: String): String = error("no licence server for $key")
}

class Ticket private constructor(val id: String) {
    companion object {
        private var issued = 0

        fun nextId(): String = java.util.UUID.randomUUID().toString()

        fun issue(): Ticket? = if (issued++ < Licence.seats) Ticket(nextId()) else null
    }
}
