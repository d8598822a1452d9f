/** The few types that both the API and its implementation need. They depend on neither. */
@NullMarked
package io.deepmock.internal.spi;

import org.jspecify.annotations.NullMarked;
