/** Sinew's speed, measured beside a peer's. {@code docs/performance.md} has the method. */
@NullMarked
package dev.sinew.benchmarks;

import org.jspecify.annotations.NullMarked;
