package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.HAS_EXTRAS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.UNCERTAIN;
import static dev.sinew.internal.graph.Flags.VISITED;

/**
 * Mends the queue's order. Marking queues an effect when it first reaches it, so one that it
 * reaches twice may be ahead of an earlier subscriber to its second source.
 */
final class Ordering {
  private Ordering() {}

  /**
   * Puts before each effect those that subscribed earlier to one of its marked sources. It is a
   * depth-first search that borrows the effects' idle cursor and caller fields, and calls nothing.
   */
  @SuppressWarnings("NullAway") // The lists' shape rules out null.
  static void sort(Flush flush) {
    Observer placed = null; // The result so far, last first, linked through caller.
    for (Node start = flush.firstEffect; start != null; start = start.nextQueued) {
      if ((start.flags & VISITED) != 0) {
        continue;
      }
      Observer effect = (Observer) start;
      effect.flags |= VISITED;
      effect.cursor = effect.firstSource;
      while (effect != null) {
        Edge edge = effect.cursor;
        if (edge == null) {
          Observer waiting = effect.caller;
          effect.caller = placed;
          placed = effect;
          effect = waiting;
          continue;
        }
        effect.cursor = edge.nextSource;
        Node source = edge.source;
        boolean marked = edge.version != source.version || (source.flags & UNCERTAIN) != 0;
        while (marked && edge != source.firstObserver) {
          edge = edge.previousObserver;
          if (edge.observer instanceof EffectNode earlier
              && (earlier.flags & QUEUED) != 0
              && !((earlier.flags & HAS_EXTRAS) != 0
                  && earlier.body instanceof EffectExtras extras
                  && extras.parkedIn != null)) {
            if ((earlier.flags & VISITED) == 0) {
              earlier.flags |= VISITED;
              earlier.cursor = earlier.firstSource;
              earlier.caller = effect;
              effect = earlier;
            }
            break;
          }
        }
      }
    }

    flush.lastEffect = placed;
    flush.firstEffect = null;
    while (placed != null) {
      Observer effect = placed;
      placed = effect.caller;
      effect.caller = null;
      effect.flags &= ~VISITED;
      effect.nextQueued = flush.firstEffect;
      flush.firstEffect = effect;
    }
  }
}
