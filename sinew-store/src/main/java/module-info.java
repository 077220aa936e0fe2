/** Deep reactive stores. Start at {@link dev.sinew.store.Store}. */
module dev.sinew.store {
  requires transitive dev.sinew;
  requires static org.jspecify;

  exports dev.sinew.store;
}
