package dev.sinew.store.sequence;

import dev.sinew.internal.collection.Rope;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A list as an operator reads it. Items are in their {@linkplain Stored stored} form. It is used
 * from inside the graph.
 */
public interface ListSource {
  /** Any thread. */
  Engine engine();

  /** What messages call the list. Any thread. */
  String name();

  /** The nodes that stand for this list now, for a picture. */
  List<Node> nodes();

  /** Brings the list up to date, and tracks all of it. Returns the end of its log. */
  SpliceLog.Place follow();

  /** Like {@link #slice}, this neither updates nor tracks. */
  int size();

  /** A new list of a range. */
  List<@Nullable Object> slice(int from, int to);

  /** Whether the user gave the items an equality, so that an equal item may yet be a change. */
  default boolean hasOwnEquality() {
    return false;
  }

  default @Nullable Object item(int index) {
    return slice(Objects.checkIndex(index, size()), index + 1).get(0);
  }

  /** A new list with something of each node in a range. */
  static <N extends Rope.Node<N>> List<@Nullable Object> slice(
      Rope<N> rope, int from, int to, Function<N, @Nullable Object> part) {
    List<@Nullable Object> parts = new ArrayList<>(to - from);
    rope.nodes(from, to).forEach(node -> parts.add(part.apply(node)));
    return parts;
  }
}
