/**
 * Support for the tools that run beside deepmock and change classes too, such as JaCoCo and PIT.
 */
@NullMarked
package io.deepmock.internal.tools;

import org.jspecify.annotations.NullMarked;
