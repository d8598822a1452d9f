/**
 * A toolkit for reading, simulating and editing class files. It loads no class, and decides nothing
 * about hooks.
 */
@NullMarked
package io.deepmock.internal.bytecode;

import org.jspecify.annotations.NullMarked;
