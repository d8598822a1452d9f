/**
 * The one seam between the core and the test frameworks. Start at {@link
 * io.deepmock.internal.integration.TestScope}.
 */
@NullMarked
package io.deepmock.internal.integration;

import org.jspecify.annotations.NullMarked;
