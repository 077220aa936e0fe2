/**
 * Turns a store's edits into operations, and operations into edits. It is used from inside the
 * graph.
 */
@NullMarked
package dev.sinew.jdbc.replica;

import org.jspecify.annotations.NullMarked;
