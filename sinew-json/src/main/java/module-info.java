/** Stores to and from JSON. Start at {@link dev.sinew.json.StoreJson}. */
@SuppressWarnings("module") // The module that it exports to is built after it.
module dev.sinew.json {
  requires transitive dev.sinew.store;
  requires transitive tools.jackson.databind;
  requires static org.jspecify;

  exports dev.sinew.json;
  exports dev.sinew.json.values to
      dev.sinew.jdbc;
}
