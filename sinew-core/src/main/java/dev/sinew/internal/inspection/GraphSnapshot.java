package dev.sinew.internal.inspection;

import dev.sinew.internal.collection.MemberNode;
import dev.sinew.internal.collection.Members;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.GraphListener;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import dev.sinew.internal.graph.Owned;
import dev.sinew.internal.graph.Owner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks at nodes without tracking, computing or changing any. It is used from inside the graph. */
public final class GraphSnapshot {
  /** Where a node stands. */
  public enum Standing {
    CURRENT,
    NEVER_RAN,
    STALE,
    WAITING,
    RUNNING,
    FAILED,
    CLOSED
  }

  /** A thing that is made of nodes. They are asked for from inside its graph. */
  public record Parts(Engine engine, Supplier<List<Node>> nodes) {
    public static Parts of(Node node) {
      return new Parts(node.engine, () -> List.of(node));
    }
  }

  /** Knows the types of one module. */
  public interface Finder {
    /** Null for any other thing. Safe from any thread. */
    @Nullable Parts partsOf(Object thing);
  }

  /** Thrown at a read that would compute, while a value is turned into text. */
  static final class NotComputedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotComputedException() {
      super("A picture computes nothing.", null, false, false);
    }
  }

  static final GraphListener REFUSING =
      new GraphListener() {
        @Override
        public void beforeUpdate(ComputedNode<?> computed) {
          throw new NotComputedException();
        }
      };

  private static final List<Finder> FINDERS = new CopyOnWriteArrayList<>();

  private GraphSnapshot() {}

  /** Safe from any thread. */
  public static void addFinder(Finder finder) {
    FINDERS.add(finder);
  }

  /** The nodes behind something that a user holds. Safe from any thread. */
  public static Parts partsOf(Object thing) {
    if (thing instanceof Node node) {
      return Parts.of(node);
    }
    for (Finder finder : FINDERS) {
      Parts parts = finder.partsOf(thing);
      if (parts != null) {
        return parts;
      }
    }
    throw new IllegalArgumentException(
        "A "
            + thing.getClass().getName()
            + " is no node of a graph. Pass a state, a computed, an effect, a scope, a task, a trigger, a store or a live list.");
  }

  /**
   * The nodes that edges and owners connect to the first ones. What those depend on and what
   * depends on them comes first, nearest first, or the many observers of one source would crowd
   * that out.
   */
  public static Set<Node> around(Collection<Node> first, int limit) {
    record Lead(Node node, boolean isUpstream) {}
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>();
    Predicate<Node> add = node -> found.size() < limit && found.add(node) && pending.add(node);
    Deque<Lead> leads = new ArrayDeque<>();
    for (Node node : first) {
      if (add.test(node)) {
        leads.addAll(List.of(new Lead(node, true), new Lead(node, false)));
      }
    }
    for (Lead lead; found.size() < limit && (lead = leads.poll()) != null; ) {
      for (Node next : lead.isUpstream ? sources(lead.node) : observers(lead.node)) {
        if (add.test(next)) {
          leads.add(new Lead(next, lead.isUpstream));
        }
      }
    }
    for (Node node; found.size() < limit && (node = pending.poll()) != null; ) {
      List<Node> neighbours = sources(node);
      neighbours.addAll(observers(node));
      neighbours.addAll(owned(node));
      Optional.ofNullable(owner(node)).ifPresent(neighbours::add);
      for (Node next : neighbours) {
        if (found.size() < limit && found.add(next)) {
          pending.add(next);
        }
      }
    }
    return found;
  }

  /** In the order of reading. The members of an aggregate count as its sources. */
  public static List<Node> sources(Node node) {
    List<Node> sources = new ArrayList<>();
    if (node instanceof Observer observer) {
      for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
        if (edge.source instanceof Members members) {
          sources.addAll(new LinkedHashSet<>(sources(members)));
        } else {
          sources.add(edge.source);
        }
      }
    }
    return sources;
  }

  /** Those that are subscribed, in the order of subscription. */
  public static List<Node> observers(Node node) {
    Set<Node> observers = new LinkedHashSet<>();
    for (Edge edge = node.firstObserver; edge != null; edge = edge.nextObserver) {
      if (edge.observer instanceof Members members) {
        observers.addAll(observers(members));
      } else {
        observers.add(edge.observer);
      }
    }
    return new ArrayList<>(observers);
  }

  public static @Nullable Node owner(Node node) {
    return node instanceof Owner owner ? owner.parent : null;
  }

  private static Deque<Node> owned(Node node) {
    Deque<Node> owned = new ArrayDeque<>();
    for (Owned entry = node instanceof Owner owner ? owner.lastOwned : null;
        entry != null;
        entry = entry.previous) {
      if (entry.item instanceof Node child) {
        owned.addFirst(child);
      }
    }
    return owned;
  }

  public static long runs(Node node) {
    return node instanceof Observer observer ? observer.runs() : 0;
  }

  public static Standing standing(Node node) {
    if ((node.flags & Flags.CLOSED) != 0) {
      return Standing.CLOSED;
    } else if ((node.flags & Flags.BUSY) != 0) {
      return Standing.RUNNING;
    } else if (node instanceof ComputedNode<?> computed) {
      if (computed.runs() == 0) {
        return Standing.NEVER_RAN;
      } else if (!computed.isCurrent() || node.engine.heldMark != 0) {
        return Standing.STALE;
      }
      return computed.failure() != null ? Standing.FAILED : Standing.CURRENT;
    }
    return node instanceof EffectNode && (node.flags & Flags.QUEUED) != 0
        ? Standing.WAITING
        : Standing.CURRENT;
  }

  /** The value as text, or null for a node that has none. */
  public static @Nullable String value(Node node) {
    Throwable failure = node instanceof ComputedNode<?> computed ? computed.failure() : null;
    Object value = failure != null ? failure : node.shown();
    return value == Node.NO_VALUE || ValueText.isBookkeeping(value)
        ? null
        : quietly(node.engine, () -> ValueText.of(value));
  }

  /** What a list of nodes calls one. The items of a list would all have the list's name. */
  public static String label(Node node) {
    return name(node.engine, node::label) + (node instanceof MemberNode ? " (item)" : "");
  }

  /** The keys in a path are the user's objects, whose {@code toString} may do anything. */
  static String name(Engine engine, Supplier<String> name) {
    try {
      return quietly(engine, name);
    } catch (RuntimeException failure) {
      return "?";
    }
  }

  private static String quietly(Engine engine, Supplier<String> text) {
    Tracer tracer = Tracer.of(engine);
    if (tracer != null) {
      boolean was = tracer.isPicturing;
      tracer.isPicturing = true;
      try {
        return engine.withoutTracking(text);
      } finally {
        tracer.isPicturing = was;
      }
    }
    GraphListener outer = engine.listener;
    engine.listener = REFUSING;
    try {
      return engine.withoutTracking(text);
    } finally {
      engine.listener = outer;
    }
  }
}
