/**
 * Connections, the tables' SQL, and the watch for other JVMs' commits. It knows nothing of stores.
 */
@NullMarked
package dev.sinew.jdbc.database;

import org.jspecify.annotations.NullMarked;
