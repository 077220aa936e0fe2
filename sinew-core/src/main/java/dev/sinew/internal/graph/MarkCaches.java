package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CACHED;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.StackSpace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link MarkCache} for each state that is written often, within a budget, and drops it
 * when it is out of date.
 *
 * <p>Each node in a cache has the flag {@link Flags#CACHED}, and so has the state. When such a node
 * gains or loses an observer, only the caches of the states above it are wrong (I9).
 */
final class MarkCaches {
  /** Below this many nodes a walk is as fast. */
  private static final int SMALLEST = 4;

  /** The budget, which keeps memory linear however many states reach the same nodes. */
  private static final int ENTRIES_FOR_AN_EDGE = 4;

  static final short FIRST_WAIT = 2;
  private static final int LONGEST_WAIT = 4096;
  private static final int USUAL_ROOM = 16;

  /** How many edges are subscribed. */
  long edges;

  long entries;

  /**
   * The nodes whose observers have changed. {@link Linking} adds to this, since it may make no
   * call.
   */
  @Nullable Node[] changed = new Node[USUAL_ROOM];

  int changedCount;

  /** Marks what is below the state. */
  void mark(StateNode<?> state) {
    if (changedCount != 0) {
      dropOutdated();
    }
    MarkCache cache = state.markCache;
    if (cache == null) {
      if (Marking.mark(state) >= SMALLEST && --state.writesUntilCached <= 0) {
        fill(state);
      }
    } else if ((cache.effects[cache.effects.length - 1].flags & QUEUED) == 0) {
      cache.mark(state);
      if (state.lastWait > FIRST_WAIT) {
        state.lastWait--;
      }
    } else {
      Marking.mark(state); // An earlier write has marked much of it, and the walk skips that.
    }
  }

  private void fill(StateNode<?> state) {
    StackSpace.requireSome();
    // A state whose caches do not last waits longer each time, so that filling never takes much.
    // Each use of a cache earns some of that back.
    state.lastWait = (short) Math.min(LONGEST_WAIT, state.lastWait * 4);
    state.writesUntilCached = state.lastWait;
    MarkCache cache = MarkCache.of(state, ENTRIES_FOR_AN_EDGE * edges - entries);
    if (cache != null) {
      entries += cache.size();
      state.markCache = cache;
      state.flags |= CACHED;
    }
  }

  /** The flush also calls this, or a cache would keep a closed effect alive. */
  void dropOutdated() {
    while (changedCount > 0) {
      Node node = requireNonNull(changed[changedCount - 1]);
      Edge edge = node instanceof Observer observer ? observer.firstSource : null;
      // The node stays in the list until nothing more can fail.
      int sources = 0;
      for (Edge each = edge; each != null; each = each.nextSource) {
        sources++;
      }
      if (changedCount + sources > changed.length) {
        changed = Arrays.copyOf(changed, 2 * (changedCount + sources));
      }
      if (node instanceof StateNode<?> state && state.markCache != null) {
        entries -= state.markCache.size();
        state.markCache = null;
        state.writesUntilCached = state.lastWait;
      }
      changed[--changedCount] = null;
      for (; edge != null; edge = edge.nextSource) {
        if ((edge.source.flags & CACHED) != 0) {
          edge.source.flags &= ~CACHED;
          changed[changedCount++] = edge.source;
        }
      }
    }
    if (changed.length > USUAL_ROOM) {
      changed = new Node[USUAL_ROOM];
    }
  }
}
