package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.store.sequence.SpliceLog;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list as an operator reads it. Items are in their {@linkplain Stored stored} form. It is used
 * from inside the graph.
 */
interface Source {
  /** Any thread. */
  Engine engine();

  /** What messages call the list. Any thread. */
  String name();

  /** The nodes that stand for this list now, for a picture. */
  List<Node> nodes();

  /** Brings the list up to date, and tracks all of it. Gives the end of its log. */
  SpliceLog.Place follow();

  /** Like {@link #slice}, this neither updates nor tracks. */
  int size();

  /** A new list of a range. */
  List<@Nullable Object> slice(int from, int to);

  default @Nullable Object item(int index) {
    return slice(Objects.checkIndex(index, size()), index + 1).get(0);
  }
}
