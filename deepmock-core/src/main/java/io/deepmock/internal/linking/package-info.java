/**
 * Links lambdas and string concatenation once for the JVM, so that each scope need not ask the JDK
 * again.
 */
@NullMarked
package io.deepmock.internal.linking;

import org.jspecify.annotations.NullMarked;
