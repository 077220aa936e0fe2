/** The component model of every toolkit. Start at {@link dev.sinew.ui.Components}. */
module dev.sinew.ui {
  requires transitive dev.sinew.store;
  requires static org.jspecify;

  exports dev.sinew.ui;
}
