package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.ASKED_BY_FIRST;
import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.LOOKING_AHEAD;
import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.UNCERTAIN;

/**
 * The pull half of an update: finds out whether an observer's sources have really changed, and
 * reruns on the way each computed that it has to ask.
 */
final class Checking {
  /**
   * Past this many nested runs, a computed updates all its previous sources before it runs, so that
   * its own reads nest no further. It leaves most of a default stack to the user's code.
   */
  static final int NESTING_LIMIT = 200;

  private Checking() {}

  /**
   * Whether the busy observer must run. Sources are checked in the order they were read, and only
   * up to the first change: the next run may not read the later ones at all.
   */
  static boolean mustRun(Observer root) {
    // Mostly it is the first source that has changed, and this much is small enough to be inlined.
    Edge first = root.firstSource;
    boolean isSettled =
        first != null
            && (first.source.flags & UNCERTAIN) == 0
            && first.source.version != first.version
            && root.engine.nesting < NESTING_LIMIT;
    return isSettled || walk(root);
  }

  @SuppressWarnings("NullAway") // Above the root, each node has a way back.
  private static boolean walk(Observer root) {
    Engine engine = root.engine;
    boolean lookAhead = engine.nesting >= NESTING_LIMIT;
    Observer outer = engine.running;
    boolean wasTracking = engine.tracking;
    Observer node = root;
    Edge edge = root.firstSource;
    boolean changed = (root.flags & DIRTY) != 0;
    try {
      while (true) {
        // Along the sources of node, and up into each one that is stale.
        while (edge != null && (!changed || lookAhead)) {
          Node source = edge.source;
          int flags = source.flags;
          if ((flags & UNCERTAIN) != 0) {
            if (!(source instanceof ComputedNode<?> computed)) {
              engine.running = outer;
              source.refresh();
            } else if ((flags & BUSY) != 0) {
              changed = true; // Perhaps a cycle. Only a run can tell whether it is still read.
            } else if (!computed.isCurrent()) {
              if (changed) {
                node.flags |= LOOKING_AHEAD;
              }
              if (edge == computed.firstObserver) {
                flags |= ASKED_BY_FIRST; // It spares two stores, and the collector's work for them.
              } else {
                node.cursor = edge;
                computed.caller = node;
              }
              computed.flags = (flags & ~STALE) | BUSY;
              computed.stamp = engine.clock;
              node = computed;
              edge = computed.firstSource;
              changed = (flags & DIRTY) != 0;
              continue;
            }
          }
          changed |= source.version != edge.version;
          edge = edge.nextSource;
        }
        if (node == root) {
          return changed;
        }

        // Back down to the observer that asked.
        ComputedNode<?> done = (ComputedNode<?>) node;
        if (changed && done.runsPlainly()) {
          done.compute(); // This leaves it as the running node, until other code is called.
        } else if (changed) {
          engine.running = outer;
          done.run();
        }
        if ((done.flags & ASKED_BY_FIRST) != 0) {
          edge = done.firstObserver;
          node = edge.observer;
        } else {
          node = done.caller;
          edge = node.cursor;
          done.caller = null;
        }
        done.cursor = null;
        done.flags &= ~(BUSY | ASKED_BY_FIRST);

        int flags = node.flags;
        if ((flags & CLOSED) != 0) {
          return false;
        }
        changed = done.version != edge.version;
        if ((flags & LOOKING_AHEAD) != 0) {
          node.flags = flags & ~LOOKING_AHEAD;
          changed = true;
        }
        edge = edge.nextSource;
      }
    } catch (Throwable error) {
      // Only an Error gets here. What was not checked stays stale, and must take new marks (I4).
      engine.epoch--;
      while (node != root) {
        ComputedNode<?> unchecked = (ComputedNode<?>) node;
        node =
            (unchecked.flags & ASKED_BY_FIRST) != 0
                ? unchecked.firstObserver.observer
                : unchecked.caller;
        unchecked.caller = null;
        unchecked.cursor = null;
        unchecked.flags = (unchecked.flags & ~(BUSY | ASKED_BY_FIRST | LOOKING_AHEAD)) | STALE;
        unchecked.stamp = ComputedNode.NEVER;
      }
      root.flags &= ~LOOKING_AHEAD;
      throw error;
    } finally {
      engine.running = outer;
      engine.tracking = wasTracking;
    }
  }
}
