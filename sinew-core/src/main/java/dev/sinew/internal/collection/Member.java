package dev.sinew.internal.collection;

import org.jspecify.annotations.Nullable;

/**
 * One item's share of the work of an {@link AggregateNode}: a tracked function's result, and the
 * edges to what it read. Every member has a place in an ordered structure, so it is a rope's node
 * too, which spares an object for each item. {@link Members} does the work.
 */
public class Member<N extends Member<N>> extends RankedNode<N> {
  /** The edges to its sources, or while it has a {@link MemberNode}, the one edge to that. */
  @Nullable MemberEdge firstEdge;

  @Nullable Member<?> nextMarked;

  /** The function's last result. While there is a node, that has it instead. */
  @Nullable Object result;

  boolean hasResult;
  boolean isJoined;
  boolean isQueued;

  /** Whether a source may have changed since the result was last asked for. */
  boolean isStale;

  final @Nullable MemberNode node() {
    return firstEdge != null && firstEdge.source instanceof MemberNode node && node.member == this
        ? node
        : null;
  }
}
