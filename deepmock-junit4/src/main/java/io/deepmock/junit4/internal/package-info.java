/** Runs another JUnit 4 runner inside scopes, and reports for it as if there were none. */
@NullMarked
package io.deepmock.junit4.internal;

import org.jspecify.annotations.NullMarked;
