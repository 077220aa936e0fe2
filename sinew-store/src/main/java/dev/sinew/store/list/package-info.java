/** The stages of derived lists, and the rows of keyed lists. */
@NullMarked
package dev.sinew.store.list;

import org.jspecify.annotations.NullMarked;
