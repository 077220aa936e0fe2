/**
 * Fine-grained reactive state: a program reads values, and after a write only what depends on that
 * write runs again. Start at {@link dev.sinew.Signals}. Every public method is safe from any
 * thread.
 */
@NullMarked
package dev.sinew;

import org.jspecify.annotations.NullMarked;
