/**
 * Stores that are kept in a database, and shared between JVMs. Start at {@link
 * dev.sinew.jdbc.StoreJdbc}.
 */
@NullMarked
package dev.sinew.jdbc;

import org.jspecify.annotations.NullMarked;
