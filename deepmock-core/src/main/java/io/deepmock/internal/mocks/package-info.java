/** Mock objects, spies and chains. */
@NullMarked
package io.deepmock.internal.mocks;

import org.jspecify.annotations.NullMarked;
