/** What the examples share. */
@NullMarked
package dev.sinew.examples;

import org.jspecify.annotations.NullMarked;
