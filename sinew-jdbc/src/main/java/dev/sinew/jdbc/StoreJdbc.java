package dev.sinew.jdbc;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.Store;
import java.nio.charset.StandardCharsets;
import javax.sql.DataSource;

/**
 * Keeps stores in SQLite or PostgreSQL, where any number of JVMs can work on them at once.
 *
 * <pre>{@code
 * try (SharedStore shared = StoreJdbc.keep(store, "jdbc:sqlite:todos.db", "todos")) {
 *   store.state().add("Ship it"); // returns once it is committed
 * }
 * }</pre>
 */
public final class StoreJdbc {
  private static final int LONGEST_NAME = 500;

  private StoreJdbc() {}

  /**
   * Loads the data that the database has under the name, or if it has none, gives it the store's.
   * From then on each write is committed there, and other JVMs' writes arrive. Stores with one URL
   * share a pool of connections. Call it outside the graph.
   *
   * @throws SharedStoreException if the database cannot be used, or its data does not fit the
   *     model. That data and the store are then as they were
   * @throws IllegalArgumentException for another kind of URL, or a value that cannot be kept
   * @throws IllegalStateException if the store is kept in a database already
   */
  public static SharedStore keep(Store<?> store, String url, String name) {
    return keep(store, url, name, JdbcOptions.defaults());
  }

  /** As {@link #keep(Store, String, String)}, with options. */
  public static SharedStore keep(Store<?> store, String url, String name, JdbcOptions options) {
    return open(store, required(url, "keep", "URL"), name, options);
  }

  /**
   * As {@link #keep(Store, String, String)}, with your own source of connections, which is never
   * closed.
   */
  public static SharedStore keep(Store<?> store, DataSource source, String name) {
    return keep(store, source, name, JdbcOptions.defaults());
  }

  /** As {@link #keep(Store, DataSource, String)}, with options. */
  public static SharedStore keep(
      Store<?> store, DataSource source, String name, JdbcOptions options) {
    return open(store, required(source, "keep", "data source"), name, options);
  }

  private static SharedStore open(Store<?> store, Object where, String name, JdbcOptions options) {
    required(store, "keep", "store");
    required(options, "keep", "options");
    if (required(name, "keep", "name").isEmpty()
        || name.length() > LONGEST_NAME
        || name.indexOf(0) >= 0
        || !StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException(
          "A shared store's name must be from 1 to "
              + LONGEST_NAME
              + " characters of valid Unicode, with no U+0000.");
    }
    SharedStore.requireOutside("StoreJdbc.keep()");
    return SharedStore.open(store, where, name, options);
  }
}
