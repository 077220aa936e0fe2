package dev.sinew.internal;

import static dev.sinew.internal.Flags.REWIRED;
import static dev.sinew.internal.Flags.UNOBSERVED;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an observer's sources exact when a run reads something other than the last run did. The
 * usual case, the same reads in the same order, is {@link Observer#track} and never comes here.
 */
final class Tracking {
  /** A run that has read more than this stops searching its edges, which would be quadratic. */
  private static final int SEARCH_LIMIT = 8;

  private Tracking() {}

  /** Notes a read that may be new or repeated. {@code next} is the edge after the cursor. */
  static @Nullable Edge rewire(Observer observer, Node source, @Nullable Edge next) {
    if (hasRead(observer, source)) {
      return null;
    }
    Edge edge = next;
    if (edge == null || edge.source != source) {
      edge = new Edge(source, observer);
      if ((observer.flags & UNOBSERVED) == 0) {
        Linking.subscribe(edge);
      }
      edge.nextSource = next;
      if (observer.cursor == null) {
        observer.firstSource = edge;
      } else {
        observer.cursor.nextSource = edge;
      }
      observer.flags |= REWIRED;
    }
    source.flags |= observer.readBit;
    observer.cursor = edge;
    return edge;
  }

  /** Ends a run by dropping the edges after the cursor, or only those that a new edge replaced. */
  static void trim(Observer observer, boolean keepUnread) {
    boolean rewired = (observer.flags & REWIRED) != 0;
    Edge kept = observer.cursor;
    Edge edge = kept == null ? observer.firstSource : kept.nextSource;
    for (; edge != null; edge = edge.nextSource) {
      if (rewired && hasRead(observer, edge.source)) {
        Linking.handOver(edge);
      } else if (keepUnread) {
        edge.version = edge.source.version;
        kept = edge;
        continue;
      } else {
        Linking.unsubscribe(edge);
      }
      if (kept == null) {
        observer.firstSource = edge.nextSource;
      } else {
        kept.nextSource = edge.nextSource;
      }
    }
    returnReadBit(observer);
  }

  /** The sources, other than computeds, behind all that the run has read after the given edge. */
  static Set<Node> inputsSince(Observer observer, @Nullable Edge since) {
    Set<Node> seen = new LinkedHashSet<>(readSince(observer, since));
    Deque<Node> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      if (pending.remove() instanceof Observer computed) {
        for (Edge edge = computed.firstSource; edge != null; edge = edge.nextSource) {
          if (seen.add(edge.source)) {
            pending.add(edge.source);
          }
        }
      }
    }
    seen.removeIf(Observer.class::isInstance);
    return seen;
  }

  /** Takes back the run's reads after the given edge, and reads these sources as they are now. */
  static void readInstead(Observer observer, @Nullable Edge since, Set<Node> sources) {
    for (Node source : readSince(observer, since)) {
      source.flags &= ~observer.readBit;
    }
    observer.cursor = since;
    for (Node source : sources) {
      Edge edge = observer.track(source);
      source.refresh();
      if (edge != null) {
        edge.version = source.version;
      }
    }
  }

  private static List<Node> readSince(Observer observer, @Nullable Edge since) {
    List<Node> sources = new ArrayList<>();
    for (Edge edge = since; edge != observer.cursor; ) {
      edge = requireNonNull(edge == null ? observer.firstSource : edge.nextSource);
      sources.add(edge.source);
    }
    return sources;
  }

  private static boolean hasRead(Observer observer, Node source) {
    if (observer.readBit != 0) {
      return (source.flags & observer.readBit) != 0;
    }
    Edge last = observer.cursor;
    if (last == null) {
      return false;
    }
    int searched = 0;
    for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
      if (edge.source == source) {
        return true;
      }
      if (edge == last) {
        break;
      }
      if (++searched == SEARCH_LIMIT && borrowReadBit(observer)) {
        return (source.flags & observer.readBit) != 0;
      }
    }
    return false;
  }

  /** Sets a bit on all that the run has read. Runs nest, so each needs a bit of its own. */
  private static boolean borrowReadBit(Observer observer) {
    Engine engine = observer.engine;
    int bit = Integer.lowestOneBit(engine.freeReadBits);
    if (bit == 0) {
      return false;
    }
    engine.freeReadBits &= ~bit;
    observer.readBit = bit;
    observer.flags |= REWIRED; // From here on every read must come this way, to get the bit.
    for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
      edge.source.flags |= bit;
      if (edge == observer.cursor) {
        break;
      }
    }
    return true;
  }

  /** Also starts a run, in case an overflow kept the last one from ending here. */
  static void returnReadBit(Observer observer) {
    int bit = observer.readBit;
    if (bit != 0) {
      for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
        edge.source.flags &= ~bit;
      }
      observer.engine.freeReadBits |= bit;
      observer.readBit = 0;
    }
    observer.flags &= ~REWIRED;
  }
}
