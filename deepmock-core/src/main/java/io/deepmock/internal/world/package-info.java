/**
 * Environment variables, properties, the clock and files, as one scope's isolated code sees them.
 */
@NullMarked
package io.deepmock.internal.world;

import org.jspecify.annotations.NullMarked;
