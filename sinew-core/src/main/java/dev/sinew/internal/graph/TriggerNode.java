package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.WAKING;
import static java.util.Objects.requireNonNull;

/**
 * A source with no value, for data that is kept elsewhere, and with hooks for its first and last
 * observer. It stands for the outside world, so a rollback does not undo its changes.
 */
public class TriggerNode extends Node {
  public TriggerNode(Engine engine, Traits traits) {
    super(engine, traits);
  }

  /** Makes this a source of the running observer, and returns whether there is one. Any thread. */
  public final boolean track() {
    Engine graph = engine;
    if (!graph.isInside()) {
      graph.requireOutsideOthers(this);
      return false;
    }
    if (!graph.tracking) {
      return false;
    }
    Edge edge = requireNonNull(graph.running).track(this);
    refresh();
    if (edge != null) {
      edge.version = version;
    }
    return true;
  }

  /** Tells the observers that the data has changed. */
  public final void fire() {
    if (engine.listener != null) {
      engine.listener.written(this, false);
    }
    Marking.mark(this);
    engine.clock++;
    version = ++engine.lastVersion;
  }

  /**
   * Called once an effect depends on this node, before that effect's read gives a value. It may be
   * called again with no {@link #onUnobserved} in between.
   */
  protected void onObserved() {}

  /**
   * Called at the end of a flush that leaves this node with no observer, so not when one observer
   * takes over from another. It may be called again with no {@link #onObserved} in between.
   */
  protected void onUnobserved() {}

  /**
   * For data that nobody is listening to: unless observed by then, this fires before the next
   * outermost read.
   */
  protected final void fireBeforeNextRead() {
    engine.flush.addPolled(this);
  }

  /** Has whichever hook applies called again, by the end of this flush. */
  protected final void callHookAgain() {
    if ((flags & QUEUED) == 0) {
      nextQueued = engine.flush.unsettled;
      engine.flush.unsettled = this;
    }
    flags |= QUEUED | WAKING;
  }

  @Override
  public void refresh() {
    if ((flags & WAKING) != 0 && firstObserver != null) {
      flags &= ~WAKING;
      try {
        onObserved();
      } catch (Throwable error) {
        flags |= WAKING;
        throw error;
      }
    }
  }

  @Override
  final void settle() {
    try {
      if (firstObserver != null) {
        refresh();
      } else {
        flags &= ~WAKING;
        onUnobserved();
      }
    } catch (Throwable failure) {
      engine.failures.add(failure);
    }
  }

  @Override
  protected String kind() {
    return "Trigger";
  }
}
