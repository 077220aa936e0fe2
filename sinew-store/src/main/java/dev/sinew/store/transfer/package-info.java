/**
 * What a format such as JSON needs to take a store's data out and bring it in with its types. It is
 * exported to Sinew's modules alone.
 */
@NullMarked
package dev.sinew.store.transfer;

import org.jspecify.annotations.NullMarked;
