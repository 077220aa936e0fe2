package dev.sinew.internal.collection;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A node that tells in one step whether it comes before another. Each has a number, and the numbers
 * rise along the rope. When there is no room for a new one, the smallest sparse enough block around
 * it is spread out, which is O(log n) amortized (Bender and others, 2002).
 */
public class RankedNode<N extends RankedNode<N>> extends Rope.Node<N> {
  private static final int BITS = 62;

  /** How far from the first or last node a new one is put. Halving would soon use up the ends. */
  private static final long STRIDE = 1L << 30;

  /** A block of 2^i numbers is sparse enough with this to the power of i nodes. */
  private static final double DENSITY = 1.42;

  long rank;

  /** Both must be in one rope, and ranked. */
  public final boolean isBefore(N other) {
    return rank < other.rank;
  }

  /** Inserts the nodes into a rope whose other nodes are ranked, and ranks them. */
  public static <N extends RankedNode<N>> void insertAll(Rope<N> rope, int index, List<N> nodes) {
    if (rope.size() == 0) {
      rope.insertAll(0, nodes);
      for (int i = 0; i < nodes.size(); i++) {
        nodes.get(i).rank = (1L << (BITS - 1)) + i * STRIDE;
      }
      return;
    }
    N previous = rope.before(index);
    for (N node : nodes) {
      rope.insertAfter(previous, node);
      node.takeRank();
      previous = node;
    }
  }

  /** Call this after each insertion into a rope whose other nodes are ranked. */
  public final void takeRank() {
    N previous = previous();
    N next = next();
    long low = previous == null ? -1 : previous.rank;
    long high = next == null ? 1L << BITS : next.rank;
    long half = (high - low) / 2;
    if (half == 0) {
      spreadAround(Math.max(0, low));
    } else if ((previous == null) == (next == null)) {
      rank = low + half;
    } else {
      rank = next == null ? low + Math.min(half, STRIDE) : high - Math.min(half, STRIDE);
    }
  }

  private void spreadAround(long crowded) {
    RankedNode<N> first = this;
    RankedNode<N> last = this;
    int nodes = 1;
    double allowed = 1;
    for (int bits = 1; ; bits++) {
      long start = crowded >> bits << bits;
      long width = 1L << bits;
      for (N more; (more = first.previous()) != null && more.rank >= start; nodes++) {
        first = more;
      }
      for (N more; (more = last.next()) != null && more.rank < start + width; nodes++) {
        last = more;
      }
      allowed *= DENSITY;
      if (nodes <= allowed || bits == BITS) {
        long step = width / nodes;
        RankedNode<N> node = first;
        for (int i = 0; i < nodes; i++) {
          requireNonNull(node).rank = start + i * step;
          node = node.next();
        }
        return;
      }
    }
  }
}
