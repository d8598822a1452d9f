/**
 * Gives PowerMock's API its meaning: a scope hands each call to one of the user's own Mockito
 * mocks.
 */
@NullMarked
package io.deepmock.powermock.internal;

import org.jspecify.annotations.NullMarked;
