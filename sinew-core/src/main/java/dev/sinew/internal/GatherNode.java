package dev.sinew.internal;

import static dev.sinew.internal.Flags.DIRTY;
import static dev.sinew.internal.Flags.FAILED;
import static dev.sinew.internal.Flags.GATHERS;
import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A computed that keeps a structure up to date in place, and is told which of its many {@link
 * MemberNode}s may have changed. It is used from inside the graph, but may be made outside.
 *
 * <p>A rollback does not restore the structure. It has the update run again, to follow the restored
 * sources as it would follow any change.
 */
public abstract class GatherNode extends ComputedNode<Object> {

  final Members members;
  final MemberLifetime lifetime;
  final Supplier<@Nullable Object> memberFunction =
      () -> ((MemberNode) requireNonNull(engine.running)).compute();

  boolean holdsMark;

  /** Its depth when the mark came. The real one may grow while it waits in the queue. */
  int heldDepth;

  @Nullable GatherNode nextHolding;

  /**
   * A gate passes no marks on by itself. Its update must mark, through other sources that they
   * read, the readers that a change concerns.
   */
  @SuppressWarnings("this-escape") // The parts only keep the reference.
  protected GatherNode(Engine engine, boolean isGate) {
    super(engine, Traits.NONE.byIdentity(), null, () -> running(engine).gather());
    parent = engine.owner();
    members = new Members(engine);
    lifetime = new MemberLifetime(this);
    gateDepth = isGate ? 1 : 0;
    flags |= isGate ? GATHERS : 0;
  }

  /**
   * Brings the structure up to date, tracked. Gives the same object as before if it is as it was.
   */
  protected abstract Object update();

  private static GatherNode running(Engine engine) {
    return (GatherNode) requireNonNull(engine.running);
  }

  private Object gather() {
    members.get(); // First, so that an update which throws does not let go of every member.
    members.catchUpOnMarks();
    if (engine.transaction != null) {
      engine.transaction.afterRollback(this::invalidate);
    }
    Headroom.requireSome(); // The structure must not be left half changed.
    return update();
  }

  @Override
  final void run() {
    int failedBefore = flags & (FAILED | DIRTY);
    super.run();
    // Failing and recovering concern every reader, and a dirty node may have been cut short.
    if (holdsMark && (failedBefore | (flags & FAILED)) != 0) {
      Marking.mark(this);
    }
  }

  /** Gives each member that has joined or may have changed, for the action to read with peek. */
  public final void forEachMarked(Consumer<MemberNode> action) {
    members.forEachMarked(action);
  }

  /**
   * Whether what the update now sees may yet be rolled back. If so, it runs again once that is
   * known, and can wait until then with what cannot be undone.
   */
  public final boolean isProvisional() {
    if (engine.transaction != null) {
      engine.transaction.afterCommit(this::invalidate);
    }
    return engine.transaction != null;
  }

  @Override
  protected final Object shown() {
    return NO_VALUE;
  }

  /** An effect of a member needs to know whether its item stays. */
  @Override
  final void releaseIfOutdated() {
    refresh();
  }
}
