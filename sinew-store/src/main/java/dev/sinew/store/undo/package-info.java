/** The steps of a history, and what a run of edits comes to. */
@NullMarked
package dev.sinew.store.undo;

import org.jspecify.annotations.NullMarked;
