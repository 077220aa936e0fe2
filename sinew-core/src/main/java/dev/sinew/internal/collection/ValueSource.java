package dev.sinew.internal.collection;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the value that an observer has just read is kept: its last source, followed through
 * computeds. A form field tells by this that a writable computed has moved on to another record.
 *
 * @param node null if nothing was read
 * @param reads how many sources were read on the way, this one included
 */
public record ValueSource(@Nullable Node node, int reads) {
  /** A node that stands for one property or entry of a store. */
  public interface Property {
    Object holder();

    @Nullable Object key();

    @Nullable Object value();
  }

  /** A computed with more sources, or this far down, is a calculation and no path to a value. */
  private static final int LIMIT = 16;

  /**
   * For the running observer. That then also depends on what chose the node, such as a selection,
   * so it reruns even if the next record has an equal value.
   */
  public static ValueSource ofLastRead() {
    Engine engine = Engine.inside();
    Observer reader = engine == null || !engine.tracking ? null : engine.running;
    if (reader == null || reader.cursor == null) {
      return new ValueSource(null, 0);
    }
    int reads = 1;
    for (Edge edge = reader.firstSource;
        edge != null && edge != reader.cursor;
        edge = edge.nextSource) {
      reads++;
    }
    Node node = reader.cursor.source;
    for (int depth = 0; depth < LIMIT; depth++) {
      List<Node> sources = sourcesOf(node);
      if (sources.isEmpty() || sources.size() > LIMIT) {
        break;
      }
      node = sources.remove(sources.size() - 1);
      reads += sources.size();
      for (Node chooser : sources) {
        Edge edge = reader.track(chooser);
        chooser.refresh();
        if (edge != null) {
          edge.version = chooser.version;
        }
      }
    }
    return new ValueSource(node, reads);
  }

  private static List<Node> sourcesOf(Node node) {
    List<Node> sources = new ArrayList<>();
    Edge edge = node instanceof ComputedNode<?> computed ? computed.firstSource : null;
    for (; edge != null && sources.size() <= LIMIT; edge = edge.nextSource) {
      sources.add(edge.source);
    }
    return sources;
  }

  /** A property gets a new node when it is observed anew. */
  public boolean isSameAs(ValueSource other) {
    return (node instanceof Property a && other.node instanceof Property b)
        ? a.holder() == b.holder() && Objects.equals(a.key(), b.key())
        : node == other.node;
  }
}
