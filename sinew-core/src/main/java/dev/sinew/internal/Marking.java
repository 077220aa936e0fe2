package dev.sinew.internal;

import static dev.sinew.internal.Flags.GATHERS;
import static dev.sinew.internal.Flags.QUEUED;
import static dev.sinew.internal.Flags.STALE;

/**
 * The push half of an update: tells everything downstream of a source that it may be out of date,
 * and queues the effects. A mark is only ever a "maybe". Versions decide what runs, which is why a
 * write that is changed back or rolled back has no marks to undo.
 */
final class Marking {
  private Marking() {}

  /** Walks depth first, in the order of subscription. It calls nothing, so it always finishes. */
  @SuppressWarnings("NullAway") // A computed that is subscribed has an observer (I2).
  static void mark(Node origin) {
    Engine engine = origin.engine;
    Flush flush = engine.flush;
    long epoch = engine.epoch;
    Node tail = flush.lastEffect;
    Edge fork = null; // The latest edge that we went down while it still had siblings.
    Edge edge = origin.firstObserver;

    while (edge != null) {
      Observer observer = edge.observer;
      Edge next = edge.nextObserver;
      if (observer instanceof ComputedNode<?> computed) {

        if ((computed.flags & GATHERS) != 0) {
          if (computed instanceof Members members) {
            MemberNode member = (MemberNode) edge.source;
            if (!member.isMarked) {
              member.isMarked = true;
              if (members.lastMarked == null) {
                members.firstMarked = member;
              } else {
                members.lastMarked.nextMarked = member;
              }
              members.lastMarked = member;
            }
          } else if (computed.stamp != epoch) {
            GatherNode gate = (GatherNode) computed;
            gate.stamp = epoch;
            gate.flags |= STALE;
            engine.heldMark = STALE;
            if (!gate.holdsMark) {
              gate.holdsMark = true;
              gate.nextHolding = engine.gates.arrived;
              engine.gates.arrived = gate;
            }
          }
        }
        // Marked in this epoch means that everything below it is marked too (I4), or will be.
        if (computed.stamp != epoch) {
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
        EffectExtras extras = effect.extras;
        if (extras != null && extras.writingRuns >= EffectNode.RUN_LIMIT - 1) {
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
    flush.lastEffect = tail;
  }
}
