/** Lambdas and values going into a scope and coming out of it. */
@NullMarked
package io.deepmock.internal.boundary;

import org.jspecify.annotations.NullMarked;
