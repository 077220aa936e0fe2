/** Deep reactive stores. Start at {@link dev.sinew.store.Store}. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.sinew.store {
  requires transitive dev.sinew;
  requires io.leangen.geantyref;
  requires static org.jspecify;

  exports dev.sinew.store;
  exports dev.sinew.store.declaration to
      dev.sinew.json,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web;
  exports dev.sinew.store.transfer to
      dev.sinew.json,
      dev.sinew.jdbc,
      dev.sinew.web;
  exports dev.sinew.store.tree to
      dev.sinew.jdbc;
}
