/**
 * The journal of a transaction, and how it undoes each kind of node. It knows of the graph alone.
 */
@NullMarked
package dev.sinew.internal.transaction;

import org.jspecify.annotations.NullMarked;
