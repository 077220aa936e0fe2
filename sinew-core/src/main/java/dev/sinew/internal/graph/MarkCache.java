package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CACHED;
import static dev.sinew.internal.graph.Flags.HAS_EXTRAS;
import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.VISITED;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a write to one state marks, so that marking is a pass over two arrays and follows no
 * edge. {@link MarkCaches} decides which states have one, and drops it when an edge below its state
 * changes.
 */
final class MarkCache {
  final ComputedNode<?>[] computeds;

  /** In the order that {@link Marking} would queue them. */
  final EffectNode[] effects;

  private final boolean reachesAnEffectTwice;

  private MarkCache(List<Observer> reached, boolean reachesAnEffectTwice) {
    computeds =
        reached.stream().filter(ComputedNode.class::isInstance).toArray(ComputedNode<?>[]::new);
    effects = reached.stream().filter(EffectNode.class::isInstance).toArray(EffectNode[]::new);
    this.reachesAnEffectTwice = reachesAnEffectTwice;
  }

  /** Null if there are more nodes below the state than that, or one of them intercepts marks. */
  static @Nullable MarkCache of(Node state, long mostNodes) {
    List<Observer> reached = new ArrayList<>();
    Deque<Edge> forks = new ArrayDeque<>();
    boolean reachesAnEffectTwice = false;
    try {
      for (Edge edge = state.firstObserver; edge != null; ) {
        Observer observer = edge.observer;
        Edge next = edge.nextObserver;
        if ((observer.flags & VISITED) != 0) {
          reachesAnEffectTwice |= observer instanceof EffectNode;
        } else if ((observer.flags & INTERCEPTS) != 0 || reached.size() >= mostNodes) {
          return null;
        } else {
          reached.add(observer);
          observer.flags |= VISITED;
          if (next != null) {
            forks.push(next);
          }
          next = observer.firstObserver;
        }
        edge = next != null ? next : forks.poll();
      }
      MarkCache cache = new MarkCache(reached, reachesAnEffectTwice);
      reached.forEach(observer -> observer.flags |= CACHED);
      return cache;
    } finally {
      for (int i = 0; i < reached.size(); i++) {
        reached.get(i).flags &= ~VISITED;
      }
    }
  }

  int size() {
    return computeds.length + effects.length;
  }

  /** Does what {@link Marking#mark} would. It calls nothing, so it always finishes. */
  void mark(Node state) {
    Flush flush = state.engine.flush;
    long epoch = state.engine.epoch;
    for (ComputedNode<?> computed : computeds) {
      computed.stamp = epoch;
      computed.flags |= STALE;
    }
    boolean isOutOfOrder = reachesAnEffectTwice;
    Node tail = flush.lastEffect;
    for (EffectNode effect : effects) {
      int flags = effect.flags;
      if ((flags & QUEUED) != 0) {
        // With one source, it was queued along with that source's other effects, and so in order.
        isOutOfOrder |= effect.firstSource == null || effect.firstSource.nextSource != null;
        continue;
      }
      effect.flags = flags | QUEUED;
      if ((flags & HAS_EXTRAS) != 0
          && effect.body instanceof EffectExtras extras
          && extras.writingRuns >= EffectNode.RUN_LIMIT - 1) {
        extras.cause = state;
      }
      if (tail == null) {
        flush.firstEffect = effect;
      } else {
        tail.nextQueued = effect;
      }
      tail = effect;
    }
    flush.lastEffect = tail;
    flush.reachedTwice |= isOutOfOrder;
  }
}
