/** A sample application. */
@NullMarked
package com.example.greeting;

import org.jspecify.annotations.NullMarked;
