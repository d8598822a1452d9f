/**
 * Virtual time: it stands still while a thread of the scope can run, and jumps when all of them
 * wait.
 */
@NullMarked
package io.deepmock.internal.time;

import org.jspecify.annotations.NullMarked;
