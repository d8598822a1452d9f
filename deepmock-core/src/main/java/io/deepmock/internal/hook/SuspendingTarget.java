package io.deepmock.internal.hook;

/** Marks a suspending lambda of Kotlin's that has been rewritten as a target. */
public interface SuspendingTarget {}
