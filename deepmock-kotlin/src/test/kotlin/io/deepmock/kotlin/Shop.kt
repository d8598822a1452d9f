@file:Suppress("NOTHING_TO_INLINE")

package io.deepmock.kotlin

import kotlinx.coroutines.delay

@JvmInline value class Sku(val code: String)

@JvmInline value class Cents(val amount: Long)

interface Store {
    suspend fun size(): Int
    suspend fun drop(id: Int)
    suspend fun best(): Sku
    fun price(sku: Sku): Cents
    fun list(limit: Int = 10, tags: List<String> = listOf("all")): List<String>
}

object Stock {
    val opening = label("open")
    var visits = 0L

    fun label(text: String, suffix: String = "!"): String = "real $text$suffix"
    fun visit() = "$opening ${++visits}"
    suspend fun level(item: Int, spare: Int = 0): Int { delay(1); delay(1); return item + spare }
    suspend fun fails(): Int { delay(1); error("down") }
    suspend fun reserve(sku: Sku): Result<Cents> { delay(1); return Result.success(Cents(sku.code.length.toLong())) }
    suspend fun total(): Cents = Cents(1)
    fun pay(amount: Cents): Result<String> = Result.success("real ${amount.amount}")
    @JvmStatic fun region() = "real"
    internal fun audit() = "real"
    inline fun twice(item: Int) = base(item) * 2
    inline fun same(item: Int) = base(item)
    fun base(item: Int) = item
}

class Till(val name: String, val drawers: Int = 2, val notes: List<String> = listOf(name)) {
    lateinit var clerk: String
    var total = 0
        set(value) { field = value + field }

    fun describe() = "$name ${if (::clerk.isInitialized) clerk else "alone"} $currency"

    companion object {
        val currency = "CHF".trim()
        @JvmStatic fun open(): String = "real $currency"
        fun close(quietly: Boolean = true) = "real $quietly"
    }
}

class Receipt(val sku: Sku, val paid: Cents = Cents(0))

val shopName = "real".trim()

fun banner() = "Welcome to $shopName"

fun String.shout(times: Int = 1) = uppercase().repeat(times)

enum class Wrap { PAPER, BOX }

fun pack(sku: Sku?, wrap: Wrap = Wrap.PAPER): Sku? = sku.takeIf { wrap == Wrap.BOX }
