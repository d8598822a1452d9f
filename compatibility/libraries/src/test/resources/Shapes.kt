package shapes

import io.deepmock.Args.any
import io.deepmock.Args.anyInt
import io.deepmock.MockScope
import io.deepmock.Target
import io.deepmock.VoidTarget
import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.startCoroutine

object Settings {
    val loaded = load("settings")

    fun load(name: String): String = error("no file $name")
}

class Account {
    val owner: String = "real"

    fun close() {
        error("real")
    }

    companion object {
        fun open(id: Int): String = "real $id"

        @JvmStatic
        fun count(): String = "real"
    }
}

data class Item(val name: String)

fun topLevel(text: String): String = "real $text"

fun referenced(): String = "real"

fun withDefault(first: String, second: Int = 2): String = "real $first $second"

fun joined(vararg parts: String): String = parts.joinToString()

fun fails(): String = "real"

suspend fun fetch(id: Int): String = "real $id"

fun run(): Any {
    var counter = 1
    var item = Item("outside")
    val results = MockScope.call { scope ->
        scope.patch(Target { Settings.load(any()) }).thenReturn("object")
        scope.patch(Target { Account.open(anyInt()) }).thenReturn("companion")
        scope.patch(Target { Account.count() }).thenReturn("static")
        scope.patch(Target { topLevel(any()) }).thenReturn("top-level")
        scope.patch(Target(::referenced)).thenReturn("reference")
        scope.patch(Target { withDefault("a") }).thenReturn("default")
        scope.patch(Target { withDefault(second = anyInt(), first = "b") }).thenReturn("named")
        scope.patch(Target { joined("a", any()) }).thenReturn("varargs")
        scope.patch(Target { any(Account::class.java).owner }).thenReturn("property")
        scope.patch("shapes.ShapesKt", "fetch").thenReturn("suspended")
        scope.patch(Target { fails() }).thenThrow(java.io.IOException("checked"))
        val close = scope.patch(VoidTarget { any(Account::class.java).close() })
        val mock = scope.mock(Item::class.java)
        scope.patch(Target { mock.name }).thenReturn("mock")
        var fetched = ""
        suspend { fetch(1) }.startCoroutine(Continuation(EmptyCoroutineContext) { fetched = it.getOrThrow() })
        Account().close()
        counter++
        item = item.copy(name = "inside")
        listOf(
            Settings.loaded, Account.open(1), Account.count(), topLevel("x"), referenced(), withDefault("a"),
            withDefault("b", 9), joined("a", "z"), Account().owner, fetched,
            runCatching { fails() }.exceptionOrNull()?.message, mock.name, close.calls().count(),
        )
    }
    return "$results $counter $item"
}
