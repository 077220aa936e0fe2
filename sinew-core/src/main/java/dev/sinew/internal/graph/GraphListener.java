package dev.sinew.internal.graph;

import org.jspecify.annotations.Nullable;

/** The graph's seam for inspection. A graph has a listener only while it is traced or pictured. */
public interface GraphListener {
  /** Called before the write. One that is not undoable stays through a rollback. */
  default void written(Node source, boolean isUndoable) {}

  default void writtenEqual(Node state) {}

  /** The data behind a probe may have changed, perhaps not for the first time since it looked. */
  default void probeMarked(Node probe, boolean wasMarked) {}

  /** The data behind a probe changed while nothing observed it. */
  default void probeChangedUnseen(Node probe) {}

  default void made(EffectNode effect) {}

  /** Called before a stale computed is checked. It may throw to refuse that. */
  default void beforeUpdate(ComputedNode<?> computed) {}

  /** Must evaluate the observer. */
  default void run(Observer observer) {
    observer.evaluate();
  }

  /** The effect was queued, and its check found no change. */
  default void skipped(EffectNode effect) {}

  /** Must run the flush. */
  default void flush(Flush flush) {
    flush.run();
  }

  /** Returns what to post in the code's place. Called from any thread. */
  default Runnable posting(Runnable code) {
    return code;
  }

  /** Says which post the holder is running, or with null, none. */
  default void serving(@Nullable Runnable post) {}
}
