/**
 * The scope's class loader, and the caches that let it do little more than {@code defineClass}. No
 * cache holds a scope's class or loader.
 */
@NullMarked
package io.deepmock.internal.loader;

import org.jspecify.annotations.NullMarked;
