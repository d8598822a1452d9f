/** The benchmarks. {@link org.example.bench.Compare} runs them all. */
@NullMarked
package org.example.bench;

import org.jspecify.annotations.NullMarked;
