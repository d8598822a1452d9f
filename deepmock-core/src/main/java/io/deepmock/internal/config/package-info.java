/** Reads {@code deepmock.properties}. */
@NullMarked
package io.deepmock.internal.config;

import org.jspecify.annotations.NullMarked;
