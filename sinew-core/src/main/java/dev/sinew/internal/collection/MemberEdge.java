package dev.sinew.internal.collection;

import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import org.jspecify.annotations.Nullable;

/** An edge that says which member a mark is for, since all of them share one observer. */
final class MemberEdge extends Edge {
  Member<?> member;

  /** In the first edge of a member, the edge before it, so that leaving needs no search. */
  @Nullable Edge previousSource;

  MemberEdge(Node source, Observer observer, Member<?> member) {
    super(source, observer);
    this.member = member;
  }

  /** The next edge of the same member. */
  @Nullable MemberEdge next() {
    return nextSource instanceof MemberEdge edge && edge.member == member ? edge : null;
  }
}
