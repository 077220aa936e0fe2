/** Bindings and components for JavaFX. Start at {@link dev.sinew.javafx.FxSignals}. */
module dev.sinew.javafx {
  requires transitive dev.sinew.ui;
  requires transitive javafx.controls;
  requires static org.jspecify;

  exports dev.sinew.javafx;
}
