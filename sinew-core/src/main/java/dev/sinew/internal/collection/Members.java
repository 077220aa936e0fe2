package dev.sinew.internal.collection;

import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.EMPTY;
import static dev.sinew.internal.graph.Flags.FAILED;
import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static dev.sinew.internal.graph.Flags.MISSED_MARKS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.UNCERTAIN;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Linking;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Traits;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The observer of all the members of an {@link AggregateNode}. Marking and linking treat its edges
 * like any others. Checking never walks them, because this node stays dirty: it keeps a queue of
 * the members that were marked instead. It is used from inside the graph.
 *
 * <p>A node for each item would be most of a long list's memory. So a member gets a {@link
 * MemberNode} only to be checked and run, and then hands its edges back to this node. The node
 * stays if something needs it: what the function made, an exception, or a transaction's undo.
 */
public final class Members extends ComputedNode<@Nullable Object> {
  private final AggregateNode aggregate;
  private @Nullable Member<?> firstMarked;
  private @Nullable Member<?> lastMarked;
  private @Nullable Edge lastSource;

  /** The edge to a node that nothing else knows of, kept for the next member of this run. */
  private @Nullable MemberEdge spare;

  Members(AggregateNode aggregate) {
    super(aggregate.engine, Traits.NONE, null, () -> null);
    this.aggregate = aggregate;
    parent = null;
    flags |= INTERCEPTS;
  }

  /** Says that something may have changed. The aggregate finds out what. */
  @Override
  protected void run() {
    version = ++engine.lastVersion;
  }

  @Override
  public boolean intercept(Edge edge) {
    enqueue(((MemberEdge) edge).member);
    return true;
  }

  /** Follows the member, and hands it over with the marked ones. */
  public void join(Member<?> member) {
    if (!member.isJoined) {
      member.isJoined = true;
      attach(member);
      subscribe(member);
    }
    enqueue(member);
  }

  /** Stops following the member, which keeps its result and what it owns. */
  public void leave(Member<?> member) {
    if (member.isJoined) {
      member.isJoined = false;
      detach(member);
      for (Edge edge = member.firstEdge; edge != null; edge = edge.nextSource) {
        Linking.unsubscribe(edge);
      }
    }
  }

  /** Leaves, and closes what the member owns. If it joins again, it starts from nothing. */
  public void end(Member<?> member) {
    leave(member);
    MemberNode node = member.node();
    member.firstEdge = null;
    member.result = null;
    member.hasResult = false;
    if (node != null) {
      node.end();
    }
  }

  /** Returns the current result of a member that has joined, or throws its exception. Untracked. */
  public @Nullable Object resultOf(Member<?> member) {
    MemberNode node = member.node();
    boolean wasStale = member.isStale;
    member.isStale = false;
    boolean isNew = node == null;
    if (node == null) {
      if (member.hasResult && (!wasStale || hasSameSources(member))) {
        return member.result;
      }
      node = giveNode(member);
    }
    Object result = node.peek();
    if (engine.journal == null) {
      MemberEdge edge = member.firstEdge;
      dropIdleNode(member);
      if (isNew
          && member.firstEdge != edge
          && engine.listener == null
          && (node.flags & QUEUED) == 0) {
        spare = edge;
      }
    } else if (!node.isOwner) {
      engine.journal.afterCommit(() -> dropIdleNode(member));
    }
    return result;
  }

  /** False if it would take a computed's check to tell. */
  private static boolean hasSameSources(Member<?> member) {
    for (MemberEdge edge = member.firstEdge; edge != null; edge = edge.next()) {
      Node source = edge.source;
      if ((source.flags & UNCERTAIN) != 0) {
        if (source instanceof ComputedNode) {
          return false;
        }
        source.refresh();
      }
      if (source.version != edge.version) {
        return false;
      }
    }
    return true;
  }

  /** The edges keep their places in their sources' lists, so the order of effects stays. */
  private MemberNode giveNode(Member<?> member) {
    MemberEdge toNode =
        spare != null ? spare : new MemberEdge(new MemberNode(aggregate, member), this, member);
    spare = null;
    toNode.member = member;
    MemberNode node = (MemberNode) toNode.source;
    node.reuseFor(member);
    MemberEdge sources = member.firstEdge;
    detach(member);
    member.firstEdge = toNode;
    attach(member);
    subscribe(member); // While the node has no sources, or they would be subscribed twice.

    node.firstSource = sources;
    for (Edge edge = sources; edge != null; edge = edge.nextSource) {
      edge.observer = node;
    }
    if (member.hasResult) {
      node.gateDepth = gateDepth;
      node.value = member.result;
      node.flags &= ~(DIRTY | EMPTY);
      member.result = null;
    }
    return node;
  }

  private void dropIdleNode(Member<?> member) {
    MemberNode node = member.node();
    if (node == null
        || node.isOwner
        || !member.isJoined
        || !node.isCurrent()
        || (node.flags & (BUSY | FAILED)) != 0) {
      return;
    }
    MemberEdge sources = (MemberEdge) node.firstSource;
    node.firstSource = null; // First, so that they stay subscribed.
    detach(member);
    Linking.unsubscribe(requireNonNull(member.firstEdge));

    for (Edge edge = sources; edge != null; edge = edge.nextSource) {
      edge.observer = this;
    }
    member.firstEdge = sources;
    member.result = node.value;
    member.hasResult = true;
    attach(member);
  }

  private void subscribe(Member<?> member) {
    if ((flags & UNOBSERVED) == 0) {
      for (MemberEdge edge = member.firstEdge; edge != null; edge = edge.next()) {
        Linking.subscribe(edge);
      }
    }
  }

  /** Appends the member's edges to this node's sources. */
  private void attach(Member<?> member) {
    MemberEdge first = member.firstEdge;
    if (first != null) {
      link(lastSource, first);
      lastSource = lastEdge(first);
    }
  }

  /** Takes the member's edges out of this node's sources. They stay linked to each other. */
  private void detach(Member<?> member) {
    MemberEdge first = member.firstEdge;
    if (first != null) {
      MemberEdge last = lastEdge(first);
      link(first.previousSource, (MemberEdge) last.nextSource);
      first.previousSource = null;
      last.nextSource = null;
    }
  }

  private void link(@Nullable Edge before, @Nullable MemberEdge after) {
    if (before == null) {
      firstSource = after;
    } else {
      before.nextSource = after;
    }
    if (after == null) {
      lastSource = before;
    } else {
      after.previousSource = before;
    }
  }

  private static MemberEdge lastEdge(MemberEdge first) {
    MemberEdge last = first;
    for (MemberEdge next; (next = last.next()) != null; ) {
      last = next;
    }
    return last;
  }

  /** A run of the aggregate ends with this, or the spare node would keep an item alive. */
  void dropSpare() {
    spare = null;
  }

  /** A run of the aggregate starts with this. */
  void catchUpOnMarks() {
    if ((flags & (MISSED_MARKS | UNOBSERVED)) != 0) {
      for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
        enqueue(((MemberEdge) edge).member);
      }
      flags &= ~MISSED_MARKS;
    }
  }

  /**
   * Hands over each member that has joined or may have changed. Those that are marked meanwhile are
   * left for the next run, so this always ends.
   */
  public void forEachMarked(Consumer<Member<?>> action) {
    Member<?> last = lastMarked;
    for (Member<?> member = null; member != last; ) {
      member = requireNonNull(firstMarked);
      firstMarked = member.nextMarked;
      lastMarked = firstMarked == null ? null : lastMarked;
      member.nextMarked = null;
      member.isQueued = false;
      try {
        if (member.isJoined) {
          action.accept(member);
        }
      } catch (Throwable failure) {
        flags |= MISSED_MARKS;
        engine.epoch--; // Marked members are left unchecked (I4).
        throw failure;
      }
    }
  }

  private void enqueue(Member<?> member) {
    member.isStale = true;
    if (!member.isQueued) {
      member.isQueued = true;
      if (lastMarked == null) {
        firstMarked = member;
      } else {
        lastMarked.nextMarked = member;
      }
      lastMarked = member;
    }
  }
}
