/** Reads Kotlin's conventions from class files, with no Kotlin library. */
@NullMarked
package io.deepmock.internal.kotlin;

import org.jspecify.annotations.NullMarked;
