/** Gives TestNG a scope's copy of each isolated class, and follows its calls. */
@NullMarked
package io.deepmock.testng.internal;

import org.jspecify.annotations.NullMarked;
