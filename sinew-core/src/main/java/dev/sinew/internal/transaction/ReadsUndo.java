package dev.sinew.internal.transaction;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes back what the running observer read in a transaction that was rolled back. */
final class ReadsUndo {
  private ReadsUndo() {}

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
      source.flags &= ~observer.readBit();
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
}
