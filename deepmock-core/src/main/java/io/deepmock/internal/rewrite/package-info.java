/**
 * Bytes in, bytes out: adds hooks to classes. Knows no scope. A rewritten class keeps its members
 * and modifiers, so reflection and serialization see the original.
 */
@NullMarked
package io.deepmock.internal.rewrite;

import org.jspecify.annotations.NullMarked;
