package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.HAS_EXTRAS;
import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.STALE;

/**
 * The push half of an update: tells everything downstream of a source that it may be out of date,
 * and queues the effects. A mark is only ever a "maybe". Versions decide what runs, which is why a
 * write that is changed back or rolled back has no marks to undo.
 */
public final class Marking {
  private Marking() {}

  /** Walks depth first, in the order of subscription. Returns how many edges it followed. */
  @SuppressWarnings("NullAway") // A computed that is subscribed has an observer (I2).
  public static int mark(Node origin) {
    int reached = 0;
    Engine engine = origin.engine;
    Flush flush = engine.flush;
    long epoch = engine.epoch;
    Node tail = flush.lastEffect;
    Edge fork = null; // The latest edge that we went down while it still had siblings.
    Edge edge = origin.firstObserver;

    try {
      while (edge != null) {
        reached++;
        Observer observer = edge.observer;
        Edge next = edge.nextObserver;
        if (observer instanceof ComputedNode<?> computed) {

          boolean goesOn = (computed.flags & INTERCEPTS) == 0 || computed.intercept(edge);
          // Marked in this epoch means that everything below it is marked too (I4), or will be.
          if (goesOn && computed.stamp != epoch) {
            computed.stamp = epoch;
            computed.flags |= STALE;
            if (next != null) {
              computed.resume = fork;
              fork = edge;
            }
            edge = computed.firstObserver;
            continue;
          }
        } else if ((observer.flags & QUEUED) == 0) {
          EffectNode effect = (EffectNode) observer;
          effect.flags |= QUEUED;
          if ((effect.flags & HAS_EXTRAS) != 0
              && effect.body instanceof EffectExtras extras
              && extras.writingRuns >= EffectNode.RUN_LIMIT - 1) {
            extras.cause = origin;
          }
          if (tail == null) {
            flush.firstEffect = effect;
          } else {
            tail.nextQueued = effect;
          }
          tail = effect;
        } else {
          flush.reachedTwice = true;
        }
        if (next == null && fork != null) {
          ComputedNode<?> done = (ComputedNode<?>) fork.observer;
          next = fork.nextObserver;
          fork = done.resume;
          done.resume = null;
        }
        edge = next;
      }
    } catch (Throwable overflow) {
      engine.epoch--; // Some nodes below the marks have not been reached (I4).
      while (fork != null) {
        ComputedNode<?> done = (ComputedNode<?>) fork.observer;
        fork = done.resume;
        done.resume = null;
      }
      throw overflow;
    } finally {
      flush.lastEffect = tail;
    }
    return reached;
  }
}
