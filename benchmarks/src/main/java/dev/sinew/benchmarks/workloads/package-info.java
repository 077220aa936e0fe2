/** What is timed. The folder {@code src/main/js} has the same workloads for Node. */
@NullMarked
package dev.sinew.benchmarks.workloads;

import org.jspecify.annotations.NullMarked;
