/** Bindings and components for Swing. Start at {@link dev.sinew.swing.SwingSignals}. */
module dev.sinew.swing {
  requires transitive dev.sinew.ui;
  requires transitive java.desktop;
  requires static org.jspecify;

  exports dev.sinew.swing;
}
