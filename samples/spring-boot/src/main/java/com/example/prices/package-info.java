/** A sample application. */
@NullMarked
package com.example.prices;

import org.jspecify.annotations.NullMarked;
