package dev.sinew.internal.collection;

import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.FAILED;
import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.StackSpace;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.Marking;
import dev.sinew.internal.graph.Traits;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A computed that keeps a structure up to date in place, and is told which of its many {@link
 * Member}s may have changed. It is used from inside the graph, but may be made outside.
 *
 * <p>A rollback does not restore the structure. It has the update run again, to follow the restored
 * sources as it would follow any change.
 */
public abstract class AggregateNode extends ComputedNode<Object> {

  protected final Members members;
  final Traits memberTraits;
  final MemberLifetime lifetime;
  final Supplier<@Nullable Object> memberFunction =
      () -> compute(((MemberNode) requireNonNull(engine.running)).member);

  boolean holdsMark;

  /** Its depth when the mark came. The real one may grow while it waits in the queue. */
  int heldDepth;

  @Nullable AggregateNode nextHolding;

  /**
   * A gate passes no marks on by itself. Its update must mark, through other sources that they
   * read, the readers that a change concerns.
   */
  @SuppressWarnings("this-escape") // The parts only keep the reference.
  protected AggregateNode(Engine engine, boolean isGate, Traits memberTraits) {
    super(engine, Traits.NONE.byIdentity(), null, () -> running(engine).aggregate());
    parent = engine.owner();
    this.memberTraits = memberTraits;
    members = new Members(this);
    lifetime = new MemberLifetime(this);
    gateDepth = isGate ? 1 : 0;
    flags |= isGate ? INTERCEPTS | Flags.GATE : 0;
  }

  /**
   * Brings the structure up to date, tracked. Returns the same object as before if it is as it was.
   */
  protected abstract Object update();

  /** The tracked function of a member. */
  protected @Nullable Object compute(Member<?> member) {
    throw new AssertionError("It has no members.");
  }

  /** Only a gate intercepts. */
  @Override
  public final boolean intercept(Edge edge) {
    if (stamp != engine.epoch) {
      Gates.of(engine).hold(this);
      stamp = engine.epoch;
      flags |= Flags.STALE;
    }
    return false;
  }

  private static AggregateNode running(Engine engine) {
    return (AggregateNode) requireNonNull(engine.running);
  }

  private Object aggregate() {
    members.get(); // First, so that an update which throws does not let go of every member.
    members.catchUpOnMarks();
    if (engine.journal != null) {
      engine.journal.afterRollback(this::invalidate);
    }
    StackSpace.requireSome(); // The structure must not be left half changed.
    try {
      return update();
    } finally {
      members.dropSpare();
    }
  }

  @Override
  protected final void run() {
    int failedBefore = flags & (FAILED | DIRTY);
    super.run();
    // Failing and recovering concern every reader, and a dirty node may have been cut short.
    if (holdsMark && (failedBefore | (flags & FAILED)) != 0) {
      Marking.mark(this);
    }
  }

  /**
   * Whether what the update now sees may yet be rolled back. If so, it runs again once that is
   * known, and can wait until then with what cannot be undone.
   */
  public final boolean isProvisional() {
    if (engine.journal != null) {
      engine.journal.afterCommit(this::invalidate);
    }
    return engine.journal != null;
  }

  @Override
  public final Object shown() {
    return NO_VALUE;
  }

  /** An effect of a member needs to know whether its item stays. */
  @Override
  public final void releaseIfOutdated() {
    refresh();
  }
}
