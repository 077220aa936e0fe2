package dev.sinew.internal.transaction;

import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.EMPTY;
import static dev.sinew.internal.graph.Flags.FAILED;
import static dev.sinew.internal.graph.Flags.STALE;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Journal;
import dev.sinew.internal.graph.Marking;
import dev.sinew.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A computed as it was before it ran in a transaction. Running it again would not do: a result that
 * is new but not {@code equals} would wake effects for a change that never happened.
 */
final class ComputedUndo implements Journal.Undo {
  private static final int RESTORED = DIRTY | EMPTY | FAILED;

  private final ComputedNode<?> computed;
  private final @Nullable Object value;
  private final long version;
  private final int flags;
  private final Node[] sources;
  private final long[] versions;

  ComputedUndo(ComputedNode<?> computed) {
    this.computed = computed;
    value = computed.value;
    version = computed.version;
    // What it owned is closed for good by the run, so only another run can make it whole.
    flags = (computed.flags & RESTORED) | (computed.lastOwned != null ? DIRTY : 0);

    int count = 0;
    for (Edge edge = computed.firstSource; edge != null; edge = edge.nextSource) {
      count++;
    }
    sources = new Node[count];
    versions = new long[count];
    int i = 0;
    for (Edge edge = computed.firstSource; edge != null; edge = edge.nextSource) {
      sources[i] = edge.source;
      versions[i++] = edge.version;
    }
  }

  @Override
  public void undo() {
    for (int i = 0; i < sources.length; i++) {
      Edge edge = computed.track(sources[i]);
      if (edge != null) {
        edge.version = versions[i];
      }
    }
    computed.endRun();
    computed.cursor = null;
    computed.value = value;
    computed.version = version;
    computed.flags = (computed.flags & ~RESTORED) | flags | STALE;
    computed.stamp = ComputedNode.NEVER;
    computed.engine.clock++;
    Marking.mark(computed);
  }
}
