package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.ASKED_BY_FIRST;
import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.CACHED;
import static dev.sinew.internal.graph.Flags.GATE;
import static dev.sinew.internal.graph.Flags.MISSED_MARKS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static dev.sinew.internal.graph.Flags.WAKING;

/**
 * Puts edges into their sources' lists of observers and takes them out. A computed is subscribed to
 * its own sources exactly while it has an observer (I2), so both spread upstream.
 *
 * <p>Both walks keep their way back in {@link ComputedNode#resume} and call nothing, so they need
 * no stack and cannot be cut short.
 */
@SuppressWarnings("NullAway") // The lists' shape rules out null, and a check would be a call.
public final class Linking {
  private static final int DEEPEST = Integer.MAX_VALUE;

  private Linking() {}

  public static void subscribe(Edge root) {
    MarkCaches caches = root.source.engine.markCaches;
    Edge edge = root;
    int depth = 0;
    while (true) {
      Node source = edge.source;
      caches.edges++;
      if ((source.flags & CACHED) != 0) {
        if (caches.changedCount == caches.changed.length) {
          Node[] longer = new Node[2 * caches.changedCount];
          for (int i = 0; i < caches.changedCount; i++) {
            longer[i] = caches.changed[i];
          }
          caches.changed = longer;
        }
        caches.changed[caches.changedCount++] = source;
        source.flags &= ~CACHED;
      }

      Edge first = source.firstObserver;
      if (first != null) {
        Edge last = first.previousObserver;
        last.nextObserver = edge;
        edge.previousObserver = last;
        first.previousObserver = edge;
      } else {
        source.firstObserver = edge;
        edge.previousObserver = edge;
        if (source instanceof TriggerNode) {
          if ((source.flags & QUEUED) == 0) {
            source.nextQueued = source.engine.flush.unsettled;
            source.engine.flush.unsettled = source;
          }
          source.flags |= QUEUED | WAKING;
        } else if (source instanceof ComputedNode<?> computed) {
          // It got no marks while it was unobserved, so it must check its sources once.
          computed.flags = (computed.flags & ~UNOBSERVED) | STALE | MISSED_MARKS;
          computed.stamp = ComputedNode.NEVER;
          if (computed.firstSource != null) {
            computed.resume = edge;
            edge = computed.firstSource;
            depth++;
            continue;
          }
        }
      }
      for (; depth > 0; depth--) {
        ComputedNode<?> reader = (ComputedNode<?>) edge.observer;
        if (edge.source instanceof ComputedNode<?> read && read.gateDepth >= reader.gateDepth) {
          boolean isGate = (reader.flags & GATE) != 0;
          reader.gateDepth = read.gateDepth + (isGate && read.gateDepth < DEEPEST ? 1 : 0);
        }
        if (edge.nextSource != null) {
          break;
        }
        edge = reader.resume;
        reader.resume = null;
      }
      if (depth == 0) {
        break;
      }
      edge = edge.nextSource;
    }

    // The new edge may put its observer, and all below that, behind more gates.
    for (Edge fork = null; edge != null; ) {
      Edge next = edge == root ? null : edge.nextObserver;
      if (edge.source instanceof ComputedNode<?> read
          && read.gateDepth > 0
          && edge.observer instanceof ComputedNode<?> reader) {
        boolean isGate = (reader.flags & GATE) != 0;
        int needed = read.gateDepth + (isGate && read.gateDepth < DEEPEST ? 1 : 0);
        if (reader.gateDepth < needed) {
          reader.gateDepth = needed;
          if (next != null) {
            reader.resume = fork;
            fork = edge;
          }
          next = reader.firstObserver;
        }
      }
      if (next == null && fork != null) {
        ComputedNode<?> done = (ComputedNode<?>) fork.observer;
        next = fork.nextObserver;
        fork = done.resume;
        done.resume = null;
      }
      edge = next;
    }
  }

  /** Does nothing for an edge that is not subscribed. */
  public static void unsubscribe(Edge edge) {
    MarkCaches caches = edge.source.engine.markCaches;
    int depth = 0;
    while (true) {
      Edge previous = edge.previousObserver;
      if (previous != null) {
        Node source = edge.source;
        caches.edges--;
        if ((source.flags & CACHED) != 0) {
          if (caches.changedCount == caches.changed.length) {
            Node[] longer = new Node[2 * caches.changedCount];
            for (int i = 0; i < caches.changedCount; i++) {
              longer[i] = caches.changed[i];
            }
            caches.changed = longer;
          }
          caches.changed[caches.changedCount++] = source;
          source.flags &= ~CACHED;
        }
        if ((source.flags & ASKED_BY_FIRST) != 0 && source.firstObserver == edge) {
          // A check is under way, and would have gone back by this edge.
          source.flags &= ~ASKED_BY_FIRST;
          ((Observer) source).caller = edge.observer;
          edge.observer.cursor = edge;
        }
        Edge next = edge.nextObserver;
        (next != null ? next : source.firstObserver).previousObserver = previous;
        if (source.firstObserver == edge) {
          source.firstObserver = next;
        } else {
          previous.nextObserver = next;
        }
        edge.previousObserver = null;
        edge.nextObserver = null;

        if (source.firstObserver == null && source instanceof TriggerNode) {
          if ((source.flags & QUEUED) == 0) {
            source.nextQueued = source.engine.flush.unsettled;
            source.engine.flush.unsettled = source;
          }
          source.flags |= QUEUED | WAKING;
        } else if (source.firstObserver == null && source instanceof ComputedNode<?> computed) {
          Engine engine = computed.engine;
          int flags = computed.flags;
          computed.stamp = (flags & STALE) == 0 ? engine.clock : ComputedNode.NEVER;
          computed.flags = (flags & ~STALE) | UNOBSERVED;
          // Cleanups are the user's code, which cannot run in the middle of this walk.
          if ((computed.lastOwned != null || computed.entry != null || (flags & BUSY) != 0)
              && (flags & QUEUED) == 0) {
            computed.flags |= QUEUED;
            computed.nextQueued = engine.flush.abandoned;
            engine.flush.abandoned = computed;
          }
          if (computed.firstSource != null) {
            computed.resume = edge;
            edge = computed.firstSource;
            depth++;
            continue;
          }
        }
      }
      for (; depth > 0 && edge.nextSource == null; depth--) {
        ComputedNode<?> done = (ComputedNode<?>) edge.observer;
        edge = done.resume;
        done.resume = null;
      }
      if (depth == 0) {
        return;
      }
      edge = edge.nextSource;
    }
  }

  /**
   * Unsubscribes an edge whose observer has just made a second edge to the same source, and gives
   * that one its place. Otherwise reading in a new order would change the order effects run in.
   */
  static void handOver(Edge old) {
    if (old.previousObserver == null) {
      return;
    }
    Node source = old.source;
    Edge first = source.firstObserver;
    Edge heir = first.previousObserver;
    while (heir.observer != old.observer) {
      heir = heir.previousObserver;
    }
    if (heir != old) {
      Edge after = heir.nextObserver;
      heir.previousObserver.nextObserver = after;
      (after != null ? after : first).previousObserver = heir.previousObserver;

      after = old.nextObserver;
      old.nextObserver = heir;
      heir.previousObserver = old;
      heir.nextObserver = after;
      (after != null ? after : first).previousObserver = heir;
    }
    unsubscribe(old);
  }
}
