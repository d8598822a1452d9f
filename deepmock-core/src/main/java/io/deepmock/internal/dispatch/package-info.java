/** The path of a hooked call: hook, patch, answer, recorded call. */
@NullMarked
package io.deepmock.internal.dispatch;

import org.jspecify.annotations.NullMarked;
