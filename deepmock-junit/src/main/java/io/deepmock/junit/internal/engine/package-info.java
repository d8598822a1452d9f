/**
 * The test engine that the Launcher finds. Jupiter discovers the tests; this engine mirrors the
 * classes that have isolated ones, and has Jupiter run each test again from a scope's own classes.
 */
@NullMarked
package io.deepmock.junit.internal.engine;

import org.jspecify.annotations.NullMarked;
