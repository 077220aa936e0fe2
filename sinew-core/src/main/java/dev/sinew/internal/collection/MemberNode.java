package dev.sinew.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.Owned;
import dev.sinew.internal.graph.Traits;
import org.jspecify.annotations.Nullable;

/**
 * One item's share of the work of a {@link AggregateNode}, and the owner of what that work makes.
 * It is used from inside the graph.
 */
public abstract class MemberNode extends ComputedNode<@Nullable Object> {
  /** Null while this is out of its aggregate. */
  @Nullable Edge membership;

  /** The edge before {@link #membership}, so that leaving needs no search. */
  @Nullable Edge edgeBefore;

  @Nullable MemberNode nextMarked;
  boolean isMarked;
  private boolean ended;

  protected MemberNode(AggregateNode aggregate, Traits traits) {
    super(aggregate.engine, traits, null, aggregate.memberFunction);
    parent = aggregate; // So that the effects made here wait until it is known that the item stays.
    context = aggregate.context;
    flags |= Flags.LASTING;
  }

  /** The tracked work. */
  protected abstract @Nullable Object compute();

  /** Has the aggregate follow this member, and hand it over with the marked ones. */
  public final void join() {
    aggregate().members.add(this);
  }

  /** The aggregate stops following this member, which keeps its value and what it owns. */
  public final void leave() {
    aggregate().members.remove(this);
  }

  /** Leaves for good, and closes what this member owns. */
  public final void end() {
    leave();
    ended = true;
    if (lastOwned != null) {
      // A rollback cannot bring these back, so it must not undo what their cleanups write.
      engine.withoutJournal(() -> Closing.clear(this));
    }
    leaveParent();
  }

  @Override
  public final boolean hasEnded() {
    return ended || aggregate().lifetime.hasEnded();
  }

  /** What a member owns lasts as long as its item, observed or not. */
  @Override
  public final void release() {}

  @Override
  public final void beforeOwning() {
    if (entry == null && !hasEnded()) {
      entry = new Owned(aggregate().lifetime.scope(), (AutoCloseable) this::closeWithGather);
    }
  }

  private void closeWithGather() {
    entry = null;
    Closing.clear(this);
  }

  private AggregateNode aggregate() {
    return (AggregateNode) requireNonNull(parent);
  }

  @Override
  public final @Nullable String name() {
    return aggregate().name();
  }

  /** What a member holds is its aggregate's bookkeeping. */
  @Override
  public final Object shown() {
    return NO_VALUE;
  }

  @Override
  protected final String kind() {
    return "An item of";
  }
}
