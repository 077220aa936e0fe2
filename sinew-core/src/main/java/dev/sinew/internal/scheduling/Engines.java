package dev.sinew.internal.scheduling;

import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;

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

  /**
   * Makes a root in any graph, which the caller's current owner closes, whichever graph that is in.
   */
  public static ScopeNode openForCaller(Engine engine, Traits traits, String kind) {
    ScopeNode scope = ScopeNode.openApart(engine, traits, kind, null);
    Owner owner = current().owner();
    if (owner != null) {
      owner.own(scope::close);
    }
    return scope;
  }
}
