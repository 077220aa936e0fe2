/**
 * Takes outside data into a tree by the edits that a user could have made: plain or parsed data,
 * records, beans and lists of changes.
 */
@NullMarked
package dev.sinew.store.reconcile;

import org.jspecify.annotations.NullMarked;
