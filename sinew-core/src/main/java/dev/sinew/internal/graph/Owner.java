package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CLOSED;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A scope, effect or computed: a node that closes what was made inside it. */
public abstract class Owner extends Node {
  /** The owner that this one was made in. Null for a root, and once closed. */
  public @Nullable Owner parent;

  /** What this owner inherits, and hands down. */
  public @Nullable Context context;

  public @Nullable Owned lastOwned;

  /** This owner's place in its parent's list. A computed has one only while it owns something. */
  public @Nullable Owned entry;

  Owner(Engine engine, Traits traits, @Nullable Owner parent) {
    super(engine, traits);
    this.parent = parent;
    this.context = parent == null ? null : parent.context;
  }

  /** Closes the resource when this owner closes or reruns. Safe from any thread. */
  public final void own(AutoCloseable resource) {
    engine.enter(this, Closing::own, resource);
  }

  /** The context, for looking up provided values. Safe from any thread for a scope. */
  public final @Nullable Context context() {
    return context;
  }

  /** Safe from any thread, and never waits: the flag is only ever set. */
  public final boolean isClosed() {
    VarHandle.acquireFence();
    return (flags & CLOSED) != 0;
  }

  /** Whether what is made in this owner is closed at once. */
  public boolean hasEnded() {
    return (flags & CLOSED) != 0;
  }

  /** The nearest effect or computed that is this owner or encloses it. */
  abstract @Nullable Observer nearestObserver();

  /** Called before anything is added to this owner's list. */
  public void beforeOwning() {}

  /** Lets go of everything, once what this owner owned is closed. May be called again. */
  void forget() {
    leaveParent();
    parent = null;
  }

  public final void leaveParent() {
    if (entry != null) {
      entry.remove();
      entry = null;
    }
  }
}
