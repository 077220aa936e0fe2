package dev.sinew.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One item's share of the work of a {@link GatherNode}, and the owner of what that work makes. It
 * is used from inside the graph.
 */
public abstract class MemberNode extends ComputedNode<@Nullable Object> {
  /** Null while this is out of its gather. */
  @Nullable Edge membership;

  /** The edge before {@link #membership}, so that leaving needs no search. */
  @Nullable Edge edgeBefore;

  @Nullable MemberNode nextMarked;
  boolean isMarked;
  private boolean ended;

  protected MemberNode(GatherNode gather, Traits traits) {
    super(gather.engine, traits, null, gather.memberFunction);
    parent = gather; // So that the effects made here wait until it is known that the item stays.
    context = gather.context;
  }

  /** The tracked work. */
  protected abstract @Nullable Object compute();

  /** Has the gather follow this member, and hand it over with the marked ones. */
  public final void join() {
    gather().members.add(this);
  }

  /** The gather stops following this member, which keeps its value and what it owns. */
  public final void leave() {
    gather().members.remove(this);
  }

  /** Leaves for good, and closes what this member owns. */
  public final void end() {
    leave();
    ended = true;
    if (lastOwned != null) {
      // A rollback cannot bring these back, so it must not undo what their cleanups write.
      Transaction.standApart(engine, () -> Closing.clear(this));
    }
    leaveParent();
  }

  @Override
  final boolean hasEnded() {
    return ended || gather().lifetime.hasEnded();
  }

  /** What a member owns lasts as long as its item, observed or not. */
  @Override
  final void release() {}

  @Override
  final void beforeOwning() {
    if (entry == null && !hasEnded()) {
      entry = new Owned(gather().lifetime.scope(), (AutoCloseable) this::closeWithGather);
    }
  }

  private void closeWithGather() {
    entry = null;
    Closing.clear(this);
  }

  private GatherNode gather() {
    return (GatherNode) requireNonNull(parent);
  }

  @Override
  protected final @Nullable String name() {
    return gather().name();
  }

  /** What a member holds is its gather's bookkeeping. */
  @Override
  protected final Object shown() {
    return NO_VALUE;
  }

  @Override
  protected final String kind() {
    return "An item of";
  }
}
