/**
 * Plain Java objects that are reactive all the way down. Start at {@link dev.sinew.store.Store}.
 * Every public method is safe from any thread.
 */
@NullMarked
package dev.sinew.store;

import org.jspecify.annotations.NullMarked;
