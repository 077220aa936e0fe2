package dev.sinew.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The fact that an observer read a source. It is always in the observer's list of sources, and also
 * in the source's list of observers while an effect depends on it.
 */
public class Edge {
  /** A version that no node has, so the edge counts as changed. */
  static final long UNSEEN = -1;

  public final Node source;

  /** It changes only as a collection passes an item's edges from one of its nodes to another. */
  public Observer observer;

  /** The source's version when the observer first read it in its last run. */
  public long version = UNSEEN;

  public @Nullable Edge nextSource;
  public @Nullable Edge nextObserver;

  /**
   * Null exactly when the edge is not subscribed. The first edge of a source points to the last,
   * which spares every node a field.
   */
  @Nullable Edge previousObserver;

  public Edge(Node source, Observer observer) {
    this.source = source;
    this.observer = observer;
  }
}
