/** The nodes that stores and derived lists are made of. It knows of the graph alone. */
@NullMarked
package dev.sinew.internal.collection;

import org.jspecify.annotations.NullMarked;
