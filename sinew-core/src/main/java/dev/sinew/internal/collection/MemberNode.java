package dev.sinew.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Owned;
import org.jspecify.annotations.Nullable;

/** The computed that runs a {@link Member}'s function, and owns what that makes. */
public final class MemberNode extends ComputedNode<@Nullable Object> {
  Member<?> member;

  /** Whether anything may have this node as its owner. If so, the member keeps it. */
  boolean isOwner;

  private boolean ended;

  MemberNode(AggregateNode aggregate, Member<?> member) {
    super(aggregate.engine, aggregate.memberTraits, null, aggregate.memberFunction);
    this.member = member;
    parent = aggregate; // So that the effects made here wait until it is known that the item stays.
    context = aggregate.context;
    flags |= Flags.LASTING;
  }

  @Override
  protected Edge newEdge(Node source) {
    return new MemberEdge(source, this, member);
  }

  @Override
  protected void onUseAsOwner() {
    isOwner = true;
  }

  /** Makes an idle node with no edges as good as new. */
  void reuseFor(Member<?> next) {
    member = next;
    value = null;
    stamp = NEVER;
    gateDepth = 0;
    flags = Flags.DIRTY | Flags.EMPTY | Flags.UNOBSERVED | Flags.LASTING;
  }

  /** Closes what this node owns, for good. */
  void end() {
    ended = true;
    if (lastOwned != null) {
      // A rollback cannot bring these back, so it must not undo what their cleanups write.
      engine.withoutJournal(() -> Closing.clear(this));
    }
    leaveParent();
  }

  @Override
  public boolean hasEnded() {
    return ended || aggregate().lifetime.hasEnded();
  }

  /** What a member owns lasts as long as its item, observed or not. */
  @Override
  public void release() {}

  @Override
  public void beforeOwning() {
    if (entry == null && !hasEnded()) {
      entry = new Owned(aggregate().lifetime.scope(), (AutoCloseable) this::closeWithAggregate);
    }
  }

  private void closeWithAggregate() {
    entry = null;
    Closing.clear(this);
  }

  private AggregateNode aggregate() {
    return (AggregateNode) requireNonNull(parent);
  }

  @Override
  public @Nullable String name() {
    return aggregate().name();
  }

  /** What a member holds is its aggregate's bookkeeping. */
  @Override
  public Object shown() {
    return NO_VALUE;
  }

  @Override
  protected String kind() {
    return "An item of";
  }
}
