package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.BORROWED;
import static dev.sinew.internal.graph.Flags.REWIRED;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Keeps an observer's sources exact when a run reads something other than the last run did. The
 * usual case, the same reads in the same order, is {@link Observer#track} and never comes here.
 */
final class Tracking {
  /** A run that has read more than this stops searching its edges, which would be quadratic. */
  private static final int SEARCH_LIMIT = 8;

  private Tracking() {}

  /**
   * Notes a read that may be new or repeated. {@code next} is the edge after the cursor.
   *
   * <p>It is one method on purpose. HotSpot inlines none of over 325 bytes, and with this one
   * inlined into it, a read would grow too large to be inlined into the user's code.
   */
  @SuppressWarnings("NullAway") // The cursor is in the list, so no walk to it meets null.
  static @Nullable Edge rewire(Observer observer, Node source, @Nullable Edge next) {
    // Has this run read it before? A short run is searched, and a long one has a bit.
    Edge last = observer.cursor;
    int bit = observer.readBit();
    if (bit == 0 && last != null) {
      Engine engine = observer.engine;
      int searched = 0;
      Edge read = observer.firstSource;
      for (; read != next && (searched < SEARCH_LIMIT || engine.freeReadBits == 0); searched++) {
        if (read.source == source) {
          return null;
        }
        read = read.nextSource;
      }
      if (read != next) {
        // Runs nest, so each borrows a bit of its own. All later reads must come here to get it.
        bit = Integer.lowestOneBit(engine.freeReadBits);
        observer.flags |= ((Integer.numberOfTrailingZeros(bit) - 20) << 28) | REWIRED;
        engine.freeReadBits &= ~bit;
        for (read = observer.firstSource; read != next; read = read.nextSource) {
          read.source.flags |= bit;
        }
      }
    }
    if ((source.flags & bit) != 0) {
      return null;
    }

    // Did the last run read it a little later? Then this run has skipped some, and keeps the edge.
    Edge before = null;
    Edge edge = next;
    for (int left = SEARCH_LIMIT; edge != null && edge.source != source && left > 0; left--) {
      before = edge;
      edge = edge.nextSource;
    }
    if (edge == null || edge.source != source) {
      boolean mayHaveTwin = edge != null;
      edge = observer.newEdge(source);
      if ((observer.flags & UNOBSERVED) == 0) {
        Linking.subscribe(edge);
      }
      if (mayHaveTwin) {
        observer.flags |= REWIRED;
      }
    } else if (before != null) {
      before.nextSource = edge.nextSource;
    }

    if (edge != next) {
      edge.nextSource = next;
      if (last == null) {
        observer.firstSource = edge;
      } else {
        last.nextSource = edge;
      }
    }
    source.flags |= bit;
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

  /** For a rewired run, which by its end has either a bit or few edges. */
  private static boolean hasRead(Observer observer, Node source) {
    int bit = observer.readBit();
    if (bit != 0) {
      return (source.flags & bit) != 0;
    }
    for (Edge edge = null; edge != observer.cursor; ) {
      edge = requireNonNull(edge == null ? observer.firstSource : edge.nextSource);
      if (edge.source == source) {
        return true;
      }
    }
    return false;
  }

  /** Also starts a run, in case an overflow kept the last one from ending here. */
  static void returnReadBit(Observer observer) {
    int bit = observer.readBit();
    if (bit != 0) {
      for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
        edge.source.flags &= ~bit;
      }
      observer.engine.freeReadBits |= bit;
    }
    observer.flags &= ~(BORROWED | REWIRED);
  }
}
