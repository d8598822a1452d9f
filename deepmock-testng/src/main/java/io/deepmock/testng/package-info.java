/** Runs TestNG classes in mock scopes. */
@NullMarked
package io.deepmock.testng;

import org.jspecify.annotations.NullMarked;
