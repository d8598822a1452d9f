package io.deepmock.kotlin

import io.deepmock.Call
import io.deepmock.Calls
import io.deepmock.MisuseException
import io.deepmock.MockScope
import io.deepmock.Patch
import io.deepmock.Target
import io.deepmock.internal.spi.Suspendable
import io.deepmock.internal.spi.WrappedTarget
import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.intrinsics.startCoroutineUninterceptedOrReturn

// The core knows a suspending target by this file's name, and by the "co" of the function that takes it.

/** [MockScope.patch] for a suspending function: `scope.coPatch { stock.level(any()) }.thenReturn(3)`. */
fun <T> MockScope.coPatch(target: suspend () -> T): Patch<T> = patch(coTarget(target))

/** [MockScope.spy] for a suspending function. */
fun <T> MockScope.coSpy(target: suspend () -> T): Patch<T> = spy(coTarget(target))

/** [MockScope.calls] for a suspending function. */
fun <T> MockScope.coCalls(target: suspend () -> T): Calls = calls(coTarget(target))

/** A target that names a suspending function, for an assertion such as `containsInOrder`. */
fun <T> coTarget(target: suspend () -> T): Target<T> = Suspending(target)

/** [Patch.thenAnswer] with an answer that may suspend, for a suspending function. */
@Suppress("UNCHECKED_CAST")
fun <T> Patch<T>.thenSuspend(answer: suspend (Call) -> T): Patch<T> {
    (this as Patch<Any?>).thenAnswer { call ->
        val caller = (call as Suspendable).continuation() as Continuation<T>?
            ?: throw MisuseException("${call.name()} does not suspend, so its answer cannot.\nUse thenAnswer.")
        answer.startCoroutineUninterceptedOrReturn(call, caller)
    }
    return this
}

/** [MockScope.mock] with the type as a type argument: `scope.mock<Store>()`. */
inline fun <reified T : Any> MockScope.mock(): T = mock(T::class.java)

private class Suspending<T>(private val lambda: suspend () -> T) : Target<T>, WrappedTarget {
    override fun lambda(): Any = lambda

    // It only names the member, and so never suspends.
    @Suppress("UNCHECKED_CAST")
    override fun get(): T = lambda.startCoroutineUninterceptedOrReturn(Continuation(EmptyCoroutineContext) {}) as T
}
