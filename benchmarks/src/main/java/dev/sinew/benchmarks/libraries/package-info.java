/** Sinew and its peers on the JVM, behind one interface. */
@NullMarked
package dev.sinew.benchmarks.libraries;

import org.jspecify.annotations.NullMarked;
