/** What a store's interfaces declare: their properties, and what each place may hold. */
@NullMarked
package dev.sinew.store.declaration;

import org.jspecify.annotations.NullMarked;
