package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.ASKED_BY_FIRST;
import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.LOOKING_AHEAD;
import static java.util.Objects.requireNonNull;

import dev.sinew.CycleException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What happens when a computed is read while it is busy. */
final class Cycles {
  private static final int NAMES_SHOWN = 50;

  private Cycles() {}

  /** Arranges for the reader to hear when the cycle opens, and returns the exception to throw. */
  static CycleException found(ComputedNode<?> target) {
    Observer reader = target.engine.running;
    List<Observer> path = new ArrayList<>();
    for (Observer node = reader; node != null && node != target; node = callerOf(node)) {
      path.add(node);
    }
    path.add(target);

    if (!distrustGuesses(path)
        && reader != null
        && (target.engine.tracking || reader instanceof ComputedNode)) {
      dependOnTheWayHere(reader, path);
    }
    return new CycleException(
        "Computeds read each other in a cycle: "
            + names(path)
            + ". Make one of them a state, or let it stop reading the next.");
  }

  /** Also sets the caller's cursor, if the check has left that out. */
  private static @Nullable Observer callerOf(Observer node) {
    if (node instanceof ComputedNode && (node.flags & ASKED_BY_FIRST) != 0) {
      Edge edge = requireNonNull(node.firstObserver);
      edge.observer.cursor = edge;
      return edge.observer;
    }
    return node.caller;
  }

  /**
   * An edge to the target would close a ring whose members observe each other for ever. The cycle
   * can only open through something that was read on the way here, so the reader takes those.
   */
  private static void dependOnTheWayHere(Observer reader, List<Observer> path) {
    for (int i = path.size() - 1; i > 0; i--) {
      Observer node = path.get(i);
      Edge last = node.cursor;
      for (Edge edge = node.firstSource; last != null && edge != null; edge = edge.nextSource) {
        Edge copy = (edge.source.flags & BUSY) == 0 ? reader.track(edge.source) : null;
        if (copy != null) {
          copy.version = edge.version;
        }
        if (edge == last) {
          break;
        }
      }
    }
  }

  /**
   * A node that looks ahead may not read this source any more, and then there is no cycle. So the
   * results that come of its guess must not be cached. Returns whether there was such a guess.
   */
  private static boolean distrustGuesses(List<Observer> path) {
    boolean guessed = false;
    for (int i = path.size() - 1; i >= 0; i--) {
      Observer node = path.get(i);
      if (guessed) {
        node.flags |= DIRTY;
      }
      guessed |= (node.flags & LOOKING_AHEAD) != 0;
    }
    return guessed;
  }

  private static String names(List<Observer> path) {
    StringJoiner names = new StringJoiner(" -> ");
    int size = path.size();
    for (int i = size - 1; i >= Math.max(0, size - NAMES_SHOWN); i--) {
      names.add(path.get(i).label());
    }
    if (size > NAMES_SHOWN) {
      names.add("(" + (size - NAMES_SHOWN) + " more)");
    }
    return names.add(path.get(size - 1).label()).toString();
  }
}
