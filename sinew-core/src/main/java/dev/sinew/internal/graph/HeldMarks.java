package dev.sinew.internal.graph;

/**
 * The graph's seam for collections. A computed with the flag {@link Flags#INTERCEPTS} hears of each
 * mark, and may hold it back from its observers. It then sets {@link Engine#heldMark}, and nothing
 * can be trusted until this has passed the mark on.
 */
public interface HeldMarks {
  /** Called by the flush before any effect. It clears {@link Engine#heldMark}. */
  void release();

  /** Called before a computed is read. It passes on the marks that may concern it. */
  void beforeReading(ComputedNode<?> computed);
}
