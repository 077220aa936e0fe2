package dev.sinew.internal.collection;

import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static dev.sinew.internal.graph.Flags.MISSED_MARKS;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Linking;
import dev.sinew.internal.graph.Traits;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The observer of all the members of a {@link AggregateNode}. Marking and linking treat its edges
 * like any others. Checking never walks them, because this node stays dirty: it keeps a queue of
 * the members that were marked instead.
 */
public final class Members extends ComputedNode<@Nullable Object> {
  @Nullable MemberNode firstMarked;
  @Nullable MemberNode lastMarked;

  private @Nullable Edge lastSource;

  Members(Engine engine) {
    super(engine, Traits.NONE, null, () -> null);
    parent = null;
    flags |= INTERCEPTS;
  }

  /** Says that something may have changed. The aggregate finds out what. */
  @Override
  public void run() {
    version = ++engine.lastVersion;
  }

  @Override
  public boolean intercept(Edge edge) {
    enqueue((MemberNode) edge.source);
    return true;
  }

  void add(MemberNode member) {
    if (member.membership == null) {
      Edge edge = new Edge(member, this);
      if ((flags & UNOBSERVED) == 0) {
        Linking.subscribe(edge);
      }
      if (lastSource == null) {
        firstSource = edge;
      } else {
        lastSource.nextSource = edge;
      }
      member.membership = edge;
      member.edgeBefore = lastSource;
      lastSource = edge;
    }
    enqueue(member);
  }

  void remove(MemberNode member) {
    Edge edge = member.membership;
    if (edge == null) {
      return;
    }
    Linking.unsubscribe(edge);
    Edge before = member.edgeBefore;
    Edge after = edge.nextSource;
    if (before == null) {
      firstSource = after;
    } else {
      before.nextSource = after;
    }
    if (after == null) {
      lastSource = before;
    } else {
      ((MemberNode) after.source).edgeBefore = before;
    }
    member.membership = null;
    member.edgeBefore = null;
  }

  /** A run of the aggregate starts with this. */
  void catchUpOnMarks() {
    if ((flags & (MISSED_MARKS | UNOBSERVED)) != 0) {
      for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
        enqueue((MemberNode) edge.source);
      }
      flags &= ~MISSED_MARKS;
    }
  }

  /** Those that are marked meanwhile are left for the next run, so this always ends. */
  void forEachMarked(Consumer<MemberNode> action) {
    MemberNode last = lastMarked;
    for (MemberNode member = null; member != last; ) {
      member = requireNonNull(firstMarked);
      firstMarked = member.nextMarked;
      lastMarked = firstMarked == null ? null : lastMarked;
      member.nextMarked = null;
      member.isMarked = false;
      try {
        if (member.membership != null) {
          action.accept(member);
        }
      } catch (Throwable failure) {
        flags |= MISSED_MARKS;
        engine.epoch--; // Marked members are left unchecked (I4).
        throw failure;
      }
    }
  }

  private void enqueue(MemberNode member) {
    if (!member.isMarked) {
      member.isMarked = true;
      if (lastMarked == null) {
        firstMarked = member;
      } else {
        lastMarked.nextMarked = member;
      }
      lastMarked = member;
    }
  }
}
