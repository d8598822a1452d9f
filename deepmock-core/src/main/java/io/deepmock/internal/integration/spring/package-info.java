/** Keeps Spring's test contexts apart by scope. Only Spring loads this package. */
@NullMarked
package io.deepmock.internal.integration.spring;

import org.jspecify.annotations.NullMarked;
