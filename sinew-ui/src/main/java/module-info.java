/** The component model of every toolkit. Start at {@link dev.sinew.ui.Components}. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.sinew.ui {
  requires transitive dev.sinew.store;
  requires static org.jspecify;

  exports dev.sinew.ui;
  exports dev.sinew.ui.internal to
      dev.sinew.swing,
      dev.sinew.javafx,
      dev.sinew.web;
  exports dev.sinew.ui.toolkit to
      dev.sinew.swing,
      dev.sinew.javafx,
      dev.sinew.web;
}
