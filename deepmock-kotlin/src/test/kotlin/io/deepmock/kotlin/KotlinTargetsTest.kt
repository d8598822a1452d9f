package io.deepmock.kotlin

import io.deepmock.Args.ANY
import io.deepmock.Args.any
import io.deepmock.Args.argThat
import io.deepmock.MockScope
import io.deepmock.junit.IsolatedMocks
import java.io.IOException
import java.util.UUID
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

@IsolatedMocks
class KotlinTargetsTest(private val scope: MockScope) {
    @Test
    fun `a suspending call counts once, with its own arguments and its last result`(): Unit = runBlocking {
        val thread = Thread.currentThread()
        scope.coPatch { Stock.level(0, any()) }.thenReturn(-1)
        assertThat(Stock.level(7)).isEqualTo(7)
        assertThat(Stock.level(0)).isEqualTo(-1)
        assertThat(Thread.currentThread()).isSameAs(thread)
        assertThat(scope.coCalls { Stock.level(any(), any()) }.list().map { "$it" })
            .containsExactly("Stock.level(7, 0) -> 7", "Stock.level(0, 0) -> -1")
    }

    @Test
    fun `a failure after suspending is recorded`(): Unit = runBlocking {
        val spy = scope.coSpy { Stock.fails() }
        assertThat(runCatching { Stock.fails() }.exceptionOrNull()).hasMessage("down")
        assertThat(spy.calls().last().thrown()).hasMessage("down")
    }

    @Test
    fun `runBlocking in a target names the call inside it`() {
        val store = scope.mock<Store>()
        scope.patch { runBlocking { store.size() } }.thenReturn(4)
        runBlocking { store.drop(store.size()) }
        assertThat(scope.calls { runBlocking { store.drop(any()) } }).wasCalledOnceWith(4)
        assertThat(scope.calls()).containsInOrder(coTarget { store.size() }, coTarget { store.drop(4) })
    }

    @Test
    fun `an answer may suspend`(): Unit = runBlocking {
        scope.coPatch { Stock.level(any()) }.thenSuspend { delay(1); it.arg<Int>(0) * 2 }
        assertThat(Stock.level(4)).isEqualTo(8)
    }

    @Test
    fun `a suspending lambda from elsewhere is refused`() {
        val held: List<suspend () -> Int> = listOf { Stock.fails() }
        assertThatThrownBy { scope.coPatch(held[0]) }.hasMessageContaining("written in place")
    }

    @Test
    fun `a mock gives the source's empty values`(): Unit = runBlocking {
        val store = scope.mock<Store>()
        assertThat(listOf(store.size(), store.drop(1), store.best(), store.price(Sku("a")), store.list()))
            .containsExactly(0, Unit, Sku(""), Cents(0), emptyList<String>())
    }

    @Test
    fun `an argument that is left out is its default`() {
        scope.patch { Stock.label("open") }.thenReturn("patched")
        assertThat(listOf(Stock.opening, Stock.label("open", "!"), Stock.label("open", "?")))
            .containsExactly("patched", "patched", "real open?")
        assertThat(scope.calls { Stock.label(any(), any()) }).wasCalledTimes(3)
    }

    @Test
    fun `a computed default matches the calls that leave it out`() {
        val store = scope.mock<Store>()
        val patch = scope.patch { store.list(limit = 1) }.thenReturn(listOf("patched"))
        assertThat(store.list(1, listOf("other"))).isEmpty()
        assertThat(store.list(1)).containsExactly("patched")
        assertThat(patch).wasCalledOnceWith(1, listOf("all"))
    }

    @Test
    fun `a constructor's defaults count too`() {
        val patch = scope.patch { Till("a", 2, any()) }.thenReturn(Till("patched"))
        assertThat(listOf(Till("a").name, Till("a", 3).name, Till("b").name)).containsExactly("patched", "a", "b")
        assertThat(patch).wasCalledOnceWith("a", 2, ANY)
        Receipt(Sku("x"))
        assertThat(scope.calls { Receipt(any(), any()) }.last().args()[0]).isEqualTo(Sku("x"))
    }

    @Test
    fun `a library's defaults count too`() {
        scope.patch { "a,b".split(',', limit = any()) }.thenReturn(listOf("patched"))
        assertThat("a,b".split(',')).containsExactly("patched")
    }

    @Test
    fun `companions and objects are their class's static members`() {
        scope.patch(Till::class.java, "open").thenReturn("by name")
        scope.patch { Stock.region() }.thenReturn("static")
        scope.patch(Stock::class.java, "audit").thenReturn("internal")
        assertThat(listOf(Till.open(), Till::class.java.getMethod("open").invoke(null), Stock.region(), Stock.audit()))
            .containsExactly("by name", "by name", "static", "internal")
        assertThat(scope.calls().named("open").toString()).contains("2. Till.open()").doesNotContain("3.")
        scope.mockStatic(Till::class.java)
        scope.mockStatic(Stock::class.java)
        assertThat(Till.close() + Stock.label("a")).isEmpty()
    }

    @Test
    fun `a property is patched inside its own class`() {
        scope.patch { Till.currency }.thenReturn("EUR")
        scope.patch { any<Till>().name }.thenReturn("front")
        scope.patch(Stock::class.java, "opening").thenReturn("shut")
        scope.patch { shopName }.thenReturn("Teas")
        val till = Till("a").apply { total = 2; total = 3 }
        assertThat(listOf(till.describe(), Till.open(), Stock.visit(), banner(), till.total))
            .containsExactly("front alone EUR", "real EUR", "shut 1", "Welcome to Teas", 5)
        assertThat(scope.calls { Stock.visits = any() }.toString()).contains("Stock.visits = 1")
    }

    @Test
    fun `an extension's receiver is its first argument`() {
        val patch = scope.patch { any<String>().shout() }.thenReturn("patched")
        assertThat("a".shout() + "b".shout(2)).isEqualTo("patchedBB")
        assertThat(patch.calls().last()).hasToString("shout(\"a\", 1) -> \"patched\"")
    }

    @Test
    fun `value classes are arguments and results`(): Unit = runBlocking {
        val pay = scope.patch { Stock.pay(argThat<Cents> { it.amount > 5 }) }.thenReturn(Result.failure(IOException("no")))
        scope.coPatch { Stock.reserve(Sku("tea")) }.thenReturn(Result.success(Cents(9)))
        scope.coPatch { Stock.total() }.thenReturn(Cents(8))
        assertThat(Stock.pay(Cents(6)).exceptionOrNull()).hasMessage("no")
        assertThat(Stock.pay(Cents(1)).getOrNull()).isEqualTo("real 1")
        assertThat(listOf(Stock.reserve(Sku("tea")).getOrThrow(), Stock.reserve(Sku("ab")).getOrThrow(), Stock.total()))
            .containsExactly(Cents(9), Cents(2), Cents(8))
        assertThat(pay).wasCalledOnceWith(Cents(6))
        assertThat(scope.coCalls { Stock.reserve(any()) }.last().returned()).isEqualTo(Result.success(Cents(2)))
        assertThat(scope.calls().named("pay")).wasCalledOnce()
    }

    @Test
    fun `a value class may be null, and an enum default is a constant`() {
        val pack = scope.patch { pack(any()) }.thenReturn(Sku("packed"))
        assertThat(listOf(pack(null), pack(Sku("a"), Wrap.PAPER), pack(Sku("b"), Wrap.BOX)))
            .containsExactly(Sku("packed"), Sku("packed"), Sku("b"))
        assertThat(pack).wasCalledWith(null, Wrap.PAPER)
    }

    @Test
    fun `an answer gets the real result of a suspending call`(): Unit = runBlocking {
        scope.coPatch { Stock.level(any()) }.thenAnswer { it.callReal<Int>() + 1 }
        assertThat(Stock.level(4)).isEqualTo(5)
    }

    @Test
    fun `what only looks like a call is refused`() {
        assertThatThrownBy { scope.patch(Stock::opening) }.hasMessageContaining("property reference")
        val held = { Stock.base(1) }
        assertThatThrownBy { scope.patch(held) }.hasMessageContaining("function value")
        assertThatThrownBy { scope.patch { runCatching { Stock.base(1) } } }.hasMessageContaining("inline function")
    }

    @Test
    fun `any exception may be thrown, also from Java's methods`() {
        scope.patch { UUID.randomUUID() }.thenThrow(IOException("checked"))
        assertThatThrownBy { UUID.randomUUID() }.isInstanceOf(IOException::class.java)
    }

    @Test
    fun `an inline function is refused by name`() {
        assertThatThrownBy { scope.patch { Stock.same(1) } }.hasMessageStartingWith("same cannot be patched")
        assertThatThrownBy { scope.patch { Stock.twice(1) } }.hasMessageStartingWith("twice cannot be patched")
        assertThatThrownBy { scope.patch(Stock::class.java, "same") }.hasMessageContaining("inline function")
        assertThat(Stock.base(1)).isEqualTo(1)
    }
}
