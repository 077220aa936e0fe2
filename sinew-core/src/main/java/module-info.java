/** Fine-grained reactive state. Start at {@link dev.sinew.Signals}. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.sinew {
  // Not transitive, or every modular user would need the annotations to compile. That is why the
  // public types suppress the "exports" warning.
  requires static org.jspecify;

  // For Bridges.fromBean alone, so a server's runtime image can leave it out.
  requires static java.desktop;

  // For a trace's Flight Recorder events, which are left out if it is missing.
  requires static jdk.jfr;

  exports dev.sinew;
  exports dev.sinew.internal to
      dev.sinew.store,
      dev.sinew.json,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web,
      dev.sinew.swing,
      dev.sinew.javafx;
  exports dev.sinew.internal.graph to
      dev.sinew.store,
      dev.sinew.json,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web,
      dev.sinew.swing,
      dev.sinew.javafx;
  exports dev.sinew.internal.transaction to
      dev.sinew.store,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web;
  exports dev.sinew.internal.scheduling to
      dev.sinew.store,
      dev.sinew.json,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web,
      dev.sinew.swing,
      dev.sinew.javafx;
  exports dev.sinew.internal.collection to
      dev.sinew.store,
      dev.sinew.jdbc,
      dev.sinew.ui,
      dev.sinew.web;
  exports dev.sinew.internal.inspection to
      dev.sinew.store,
      dev.sinew.web;
}
