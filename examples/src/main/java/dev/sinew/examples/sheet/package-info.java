/** A spreadsheet in which each cell is a computed. */
@NullMarked
package dev.sinew.examples.sheet;

import org.jspecify.annotations.NullMarked;
