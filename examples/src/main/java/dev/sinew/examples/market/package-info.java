/** A table of 100,000 rows that a background thread edits 10,000 times a second. */
@NullMarked
package dev.sinew.examples.market;

import org.jspecify.annotations.NullMarked;
