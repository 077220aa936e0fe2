package dev.sinew.internal.graph;

/** The graph's seam for transactions. A graph has a journal only while one is open. */
public interface Journal {
  /** Puts one thing back. It must not run the user's code. */
  interface Undo {
    void undo();
  }

  void beforeWrite(StateNode<?> state);

  void beforeRun(ComputedNode<?> computed);

  void record(Undo undo);

  /** Notes how to close something that was made in this transaction. */
  void made(Runnable closer);

  void afterRollback(Runnable action);

  /** The action runs if the outermost transaction ends well. It must not run the user's code. */
  void afterCommit(Runnable action);
}
