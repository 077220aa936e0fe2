/**
 * A store's data: a tree of branches, the edits that are the one way to change it, and the nodes by
 * which it is tracked. It is used from inside the graph, unless a method says otherwise.
 */
@NullMarked
package dev.sinew.store.tree;

import org.jspecify.annotations.NullMarked;
