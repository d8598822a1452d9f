/** A sample application. */
@NullMarked
package com.example.billing;

import org.jspecify.annotations.NullMarked;
