/** Stores to and from JSON. Start at {@link dev.sinew.json.StoreJson}. */
module dev.sinew.json {
  requires transitive dev.sinew.store;
  requires transitive tools.jackson.databind;
  requires static org.jspecify;

  exports dev.sinew.json;
}
