/** Runs Sinew and its peers in turns, each in a process of its own. */
@NullMarked
package dev.sinew.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
