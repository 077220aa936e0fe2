package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.CHANGED;
import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.LOOKING_AHEAD;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.READ_BITS;
import static dev.sinew.internal.graph.Flags.REWIRED;
import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Executes the invariants of {@code docs/design.md} on an idle graph. */
public final class Invariants {
  private Invariants() {}

  /** Checks every node that can be reached from the given signals. */
  public static void check(Object... signals) {
    check(Arrays.asList(signals));
  }

  public static void check(Collection<?> signals) {
    Set<Node> nodes = reachable(signals);
    for (Node node : nodes) {
      checkObservers(node);
      if (node instanceof StateNode<?> state && state.markCache != null) {
        checkCache(state);
      }
      if (node instanceof Observer observer) {
        checkSources(observer);
      }
      if (node instanceof Owner owner) {
        checkOwned(owner);
      }
      require(
          7,
          node,
          (node.flags
                  & (BUSY
                      | CHANGED
                      | REWIRED
                      | LOOKING_AHEAD
                      | Flags.VISITED
                      | READ_BITS
                      | Flags.BORROWED))
              == 0);
      boolean parked =
          node instanceof EffectNode effect
              && effect.extrasIfAny() != null
              && effect.extrasIfAny().parkedIn != null;
      require(
          7, node, ((node.flags & QUEUED) != 0) == parked && (parked || node.nextQueued == null));
    }
    checkThatEffectsHoldAllSubscriptions(nodes);
    checkBelowMarks(nodes);
    checkIdle(nodes.iterator().next().engine);
  }

  /** How many edges are subscribed to the signal. */
  public static int observerCount(Object signal) {
    Node node = (Node) signal;
    return node.engine.enter(node, source -> observers(source).size());
  }

  /** How many nodes the state's cache holds. */
  public static int cachedBelow(Object signal) {
    return signal instanceof StateNode<?> state && state.markCache != null
        ? state.markCache.size()
        : 0;
  }

  private static void checkCache(StateNode<?> state) {
    Set<Node> below = new LinkedHashSet<>();
    addBelow(state, below);
    require(
        9,
        state,
        below.stream().allMatch(node -> (node.flags & Flags.CACHED) != 0)
            && (state.flags & Flags.CACHED) != 0);
    require(
        9,
        state,
        below.stream()
            .filter(EffectNode.class::isInstance)
            .toList()
            .equals(List.of(state.markCache.effects)));
    require(
        9,
        state,
        below.stream()
            .filter(ComputedNode.class::isInstance)
            .toList()
            .equals(List.of(state.markCache.computeds)));
  }

  private static void addBelow(Node top, Set<Node> below) {
    Deque<Node> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node == top || below.add(node)) {
        List<Edge> edges = observers(node);
        for (int i = edges.size() - 1; i >= 0; i--) {
          pending.push(edges.get(i).observer);
        }
      }
    }
  }

  /** How many things a scope holds, for finding leaks. */
  public static int ownedCount(Owner owner) {
    return owner.engine.enter(
        owner,
        held ->
            (int)
                Stream.iterate(held.lastOwned, Objects::nonNull, entry -> entry.previous).count());
  }

  /** Moves the graph's counters to where years of running would have left them. */
  public static void age(Object signal, long steps) {
    Engine engine = ((Node) signal).engine;
    engine.clock += steps;
    engine.lastVersion += steps;
    engine.epoch -= steps;
    engine.flush.lastNumber += steps;
    engine.sequence = steps & ~1L;
  }

  private static void checkObservers(Node node) {
    List<Edge> edges = observers(node);
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      require(1, node, edge.source == node);
      require(1, node, edge.previousObserver == edges.get((i == 0 ? edges.size() : i) - 1));
      require(1, node, sources(edge.observer).contains(edge));
    }
    if (node instanceof ComputedNode<?> computed) {
      require(2, node, edges.isEmpty() == ((node.flags & UNOBSERVED) != 0));
      require(7, node, computed.resume == null);
      require(7, node, (node.flags & Flags.ASKED_BY_FIRST) == 0);
    }
  }

  private static void checkSources(Observer observer) {
    Set<Node> distinct = new HashSet<>();
    for (Edge edge : sources(observer)) {
      require(1, observer, edge.observer == observer && distinct.add(edge.source));
      require(2, observer, (edge.previousObserver == null) == ((observer.flags & UNOBSERVED) != 0));
      require(3, observer, edge.version <= observer.engine.lastVersion);
      if (observer instanceof ComputedNode<?> computed
          && computed.isCurrent()
          && edge.version != Edge.UNSEEN
          && (edge.source.flags & DIRTY) == 0) {
        require(3, observer, edge.version == edge.source.version);
      }
    }
    require(6, observer, (observer.flags & CLOSED) == 0 || distinct.isEmpty());
    require(7, observer, observer.cursor == null && observer.caller == null);
  }

  private static void checkOwned(Owner owner) {
    if ((owner.flags & CLOSED) != 0) {
      require(6, owner, owner.lastOwned == null && owner.parent == null && owner.entry == null);
    }
    Owned after = null;
    for (Owned entry = owner.lastOwned; entry != null; after = entry, entry = entry.previous) {
      require(6, owner, entry.owner == owner && entry.next == after);
      if (entry.item instanceof Owner child) {
        require(6, child, child.parent == owner && child.entry == entry && !child.isClosed());
      }
    }
  }

  private static void checkBelowMarks(Set<Node> nodes) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(nodes);
    pending.removeIf(
        node -> !(node instanceof ComputedNode<?> computed && computed.stamp == node.engine.epoch));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (seen.add(node)) {
        require(4, node, (node.flags & (node instanceof EffectNode ? QUEUED : STALE | DIRTY)) != 0);
        observers(node).forEach(edge -> pending.add(edge.observer));
      }
    }
  }

  /** A ring of computeds that observe only each other would pass the local checks. */
  private static void checkThatEffectsHoldAllSubscriptions(Set<Node> nodes) {
    Set<Node> held = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>();
    nodes.stream().filter(EffectNode.class::isInstance).forEach(pending::add);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (held.add(node) && node instanceof Observer observer) {
        sources(observer).forEach(edge -> pending.add(edge.source));
      }
    }
    for (Node node : nodes) {
      require(5, node, node.firstObserver == null || held.contains(node));
    }
  }

  private static void checkIdle(Engine engine) {
    Flush flush = engine.flush;
    require(7, engine, flush.firstEffect == null && flush.lastEffect == null);
    require(7, engine, flush.abandoned == null && flush.unsettled == null);
    require(7, engine, engine.running == null && !engine.tracking && engine.journal == null);
    require(7, engine, engine.nesting == 0 && engine.closing == 0 && engine.failures.count() == 0);
    require(7, engine, engine.freeReadBits == READ_BITS && engine.heldMark == 0);
    require(9, engine, engine.markCaches.changedCount == 0);
    require(8, engine, engine.holder == null && engine.sequence % 2 == 0);
  }

  private static Set<Node> reachable(Collection<?> signals) {
    Set<Node> nodes = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>();
    signals.forEach(signal -> pending.add((Node) signal));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!nodes.add(node)) {
        continue;
      }
      observers(node).forEach(edge -> pending.add(edge.observer));
      if (node instanceof Observer observer) {
        sources(observer).forEach(edge -> pending.add(edge.source));
      }
      if (node instanceof Owner owner) {
        if (owner.parent != null) {
          pending.add(owner.parent);
        }
        for (Owned entry = owner.lastOwned; entry != null; entry = entry.previous) {
          if (entry.item instanceof Owner child) {
            pending.add(child);
          }
        }
      }
    }
    return nodes;
  }

  private static List<Edge> observers(Node node) {
    return Stream.iterate(node.firstObserver, Objects::nonNull, edge -> edge.nextObserver).toList();
  }

  private static List<Edge> sources(Observer observer) {
    return Stream.iterate(observer.firstSource, Objects::nonNull, edge -> edge.nextSource).toList();
  }

  private static void require(int invariant, Object where, boolean holds) {
    if (!holds) {
      throw new AssertionError("Invariant I" + invariant + " does not hold at " + where);
    }
  }
}
