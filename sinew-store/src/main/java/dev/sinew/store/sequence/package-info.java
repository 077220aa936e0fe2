/**
 * The data structures behind lists. They know nothing of the graph, are not safe between threads,
 * and compare items by identity.
 */
@NullMarked
package dev.sinew.store.sequence;

import org.jspecify.annotations.NullMarked;
