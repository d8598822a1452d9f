/** The form of errors, and help for their wording. */
@NullMarked
package io.deepmock.internal.message;

import org.jspecify.annotations.NullMarked;
