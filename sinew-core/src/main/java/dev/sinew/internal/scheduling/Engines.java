package dev.sinew.internal.scheduling;

import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Engine;

/** Makes graphs, and finds the current one. Safe from any thread. */
public final class Engines {
  public static final Engine SHARED = create("shared");

  private Engines() {}

  public static Engine create(String name) {
    return new Engine(name, Inbox::new);
  }

  /** The graph whose code this thread is running, or else the shared one. */
  public static Engine current() {
    Engine inside = Engine.inside();
    if (inside != null) {
      return inside;
    }
    Ambient ambient = Ambient.current();
    return ambient != null ? ambient.engine() : SHARED;
  }
}
