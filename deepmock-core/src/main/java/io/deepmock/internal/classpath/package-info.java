/** Which classes are isolated, and their bytes. */
@NullMarked
package io.deepmock.internal.classpath;

import org.jspecify.annotations.NullMarked;
