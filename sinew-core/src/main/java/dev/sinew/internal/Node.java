package dev.sinew.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Anything that belongs to a graph.
 *
 * <p>A computed is both a source and an observer, and Java has single inheritance, so the fields of
 * a source are here although effects and scopes are never read.
 */
public abstract class Node {
  final Engine engine;
  final Traits traits;

  /** See {@link Flags}. */
  int flags;

  /** Names the current value. No two values in a graph ever get the same version. */
  long version;

  /** The edges from this node's observers, in the order they subscribed. */
  @Nullable Edge firstObserver;

  /** The next node in whichever list of the flush this one is in. */
  @Nullable Node nextQueued;

  Node(Engine engine, Traits traits) {
    this.engine = engine;
    this.traits = traits;
  }

  /** The graph of this node. Safe from any thread. */
  public final Engine engine() {
    return engine;
  }

  /** What messages call this kind of node, such as "State". */
  protected abstract String kind();

  /** Makes {@link #version} current. */
  void refresh() {}

  /** The name, or for an unnamed node a label that never changes. Safe from any thread. */
  public final String label() {
    String name = traits.name();
    return name != null ? name : kind() + "#" + Integer.toHexString(System.identityHashCode(this));
  }

  /** Runs the user's code, so tracking must be off. */
  final boolean equal(@Nullable Object before, @Nullable Object now) {
    var equality = traits.equality();
    if (equality != null) {
      return equality.test(before, now);
    }
    return Objects.equals(before, now);
  }

  /** Throws unless the guard accepts the value. Runs the user's code, so tracking must be off. */
  protected final void admit(@Nullable Object value) {
    Traits.Guard guard = traits.guard();
    if (guard != null && !guard.test().test(value)) {
      // The value is left out: it may be a password, and messages end up in logs.
      throw new IllegalArgumentException(this + " refused a value: " + guard.requirement());
    }
  }

  /** Throws if there is a guard, which could not undo a change made in place. */
  protected final void requireNoGuard() {
    if (traits.guard() != null) {
      throw new IllegalStateException(
          this
              + " has a guard, which cannot refuse a change made in place."
              + " Give it a changed copy with set() or update().");
    }
  }

  @Override
  public final String toString() {
    String name = traits.name();
    return name != null ? kind() + " '" + name + "'" : label();
  }
}
