package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.inspection.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Data that is kept outside the graph, and read through {@link Cell}s. It is used from inside. */
abstract class Probed {
  static {
    StoreParts.register();
  }

  /** Null while nothing observes this data. */
  @Nullable Map<@Nullable Object, Cell> cells;

  abstract Engine engine();

  /** What is at the key now. It must not track anything. */
  abstract @Nullable Object probe(@Nullable Object key);

  /** Compares two results of {@link #probe}. */
  abstract boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now);

  /** What messages call the key. Any thread. */
  abstract String labelOf(@Nullable Object key);

  final void track(@Nullable Object key) {
    Tracer tracer = Tracer.of(engine());
    if (tracer != null && key != Branch.Aspect.STORE) {
      tracer.read(() -> labelOf(key));
    }
    if (engine().isTracking()) {
      Cell cell = cells == null ? null : cells.get(key);
      if (cell == null) {
        cell = new Cell(this, key);
        cell.open();
      }
      cell.track();
    }
  }

  /** The cells that effects depend on. */
  public final List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    if (cells != null) {
      for (Cell first : cells.values()) {
        for (Cell cell = first; cell != null; cell = cell.next) {
          nodes.add(cell);
        }
      }
    }
    return nodes;
  }

  final void doubt(@Nullable Object key) {
    for (Cell cell = cells == null ? null : cells.get(key); cell != null; cell = cell.next) {
      cell.doubt();
    }
  }
}
