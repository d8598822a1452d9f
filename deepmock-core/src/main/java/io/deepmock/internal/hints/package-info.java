/**
 * Explains the failures that come from a library being shared. It runs only for a failure or a
 * report.
 */
@NullMarked
package io.deepmock.internal.hints;

import org.jspecify.annotations.NullMarked;
