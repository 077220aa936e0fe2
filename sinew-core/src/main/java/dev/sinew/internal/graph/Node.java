package dev.sinew.internal.graph;

import dev.sinew.internal.GuardException;
import org.jspecify.annotations.Nullable;

/**
 * Anything that belongs to a graph.
 *
 * <p>A computed is both a source and an observer, and Java has single inheritance, so the fields of
 * a source are here although effects and scopes are never read.
 */
public abstract class Node {
  public static final Object NO_VALUE = new Object();

  public final Engine engine;
  final Traits traits;

  /** See {@link Flags}. */
  public int flags;

  /** Names the current value. No two values in a graph ever get the same version. */
  public long version;

  /** The edges from this node's observers, in the order they subscribed. */
  public @Nullable Edge firstObserver;

  /** The next node in whichever list of the flush this one is in. */
  public @Nullable Node nextQueued;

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

  /** The name, if any. A node whose name can change works it out here. Safe from any thread. */
  public @Nullable String name() {
    return traits.name();
  }

  /** The value for a picture, or {@link #NO_VALUE}. It must not track or compute. */
  public @Nullable Object shown() {
    return NO_VALUE;
  }

  /** Makes {@link #version} current. */
  public void refresh() {}

  /** Called at the end of the flush, for a node in its list of unsettled ones. */
  void settle() {
    refresh();
  }

  /** The name, or for an unnamed node a label that never changes. Safe from any thread. */
  public final String label() {
    String name = name();
    return name != null ? name : toString();
  }

  /** Throws unless the guard accepts the value. Runs the user's code, so tracking must be off. */
  protected final void admit(@Nullable Object value) {
    Traits.Guard guard = traits.guard();
    if (guard != null && !guard.test().test(value)) {
      // The value is left out: it may be a password, and messages end up in logs.
      throw new GuardException(
          this + " refused a value: " + guard.requirement(), guard.requirement());
    }
  }

  @Override
  public final String toString() {
    return describe(kind(), name(), this);
  }

  /** How messages speak of a node, or of a thing that is made of several. Safe from any thread. */
  public static String describe(String kind, @Nullable String name, Object thing) {
    return name != null
        ? kind + " '" + name + "'"
        : kind + "#" + Integer.toHexString(System.identityHashCode(thing));
  }
}
