package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.EMPTY;
import static dev.sinew.internal.graph.Flags.FAILED;
import static dev.sinew.internal.graph.Flags.INTERCEPTS;
import static dev.sinew.internal.graph.Flags.LASTING;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.REWIRED;
import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.UNCERTAIN;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lazy, cached function of other nodes. Its public methods are safe from any thread. */
public class ComputedNode<T extends @Nullable Object> extends Observer {
  /** A {@link #stamp} that is neither a time nor an epoch. */
  public static final long NEVER = -1;

  // What an update is for. An enum would be a class to load, perhaps with no stack left.
  private static final int TO_READ = 0;
  private static final int TO_FOLLOW = 1;
  private static final int TO_REFRESH = 2;
  private static final int TO_RELEASE = 3;

  private final Supplier<? extends T> function;

  /** The last result, or while {@link Flags#FAILED}, a {@link Failure}. */
  public @Nullable Object value;

  /**
   * The graph's clock when the last check began, or since then, the epoch of the latest mark.
   * Epochs are negative, so one is never taken for the other.
   */
  public long stamp = NEVER;

  /**
   * While this is observed, no path to it has more {@linkplain Flags#GATE gates}, itself included.
   * It never goes down, since too high a number only costs time.
   */
  public int gateDepth;

  /** It stays at its highest value. A long would make every computed 8 bytes larger. */
  private int runs;

  /** Where a marking or linking walk goes on once it is done with this node. */
  @Nullable Edge resume;

  /** {@code start} is what {@link #previous} gives in the first run. */
  public ComputedNode(
      Engine engine, Traits traits, @Nullable T start, Supplier<? extends T> function) {
    super(engine, traits, engine.owner());
    // Pointing to a computed that made this one would keep that alive while this is observed.
    if (parent instanceof ComputedNode && (parent.flags & LASTING) == 0) {
      parent = parent.parent;
    }
    this.function = function;
    value = start;
    flags = DIRTY | EMPTY | UNOBSERVED;
  }

  /** Whether the code reads anything that can be tracked. The caller comes to depend on nothing. */
  public static boolean readsAnySource(Engine engine, Supplier<?> code) {
    ComputedNode<@Nullable Object> reader = new ComputedNode<>(engine, Traits.NONE, null, code);
    reader.peek();
    return reader.firstSource != null;
  }

  public final T get() {
    Engine graph = engine;
    if (graph.holder != Thread.currentThread()) {
      return readFromOutside();
    }
    if (((flags | graph.heldMark) & (UNCERTAIN | FAILED)) != 0) {
      return cast(update(TO_READ));
    }
    if (graph.tracking) {
      Edge edge = requireNonNull(graph.running).track(this);
      if (edge != null) {
        edge.version = version;
      }
    }
    return cast(value);
  }

  /** As {@link #get} from inside the graph, but it neither gives nor throws the result. */
  public final void trackAndUpdate() {
    update(TO_FOLLOW);
  }

  public final T peek() {
    Engine graph = engine;
    if (!graph.isInside()) {
      return readFromOutside();
    }
    boolean wasTracking = graph.tracking;
    graph.tracking = false;
    try {
      return get();
    } finally {
      graph.tracking = wasTracking;
    }
  }

  private T readFromOutside() {
    engine.requireOutsideOthers(this);
    long ticket = engine.beginRead();
    boolean current = isCurrent() && engine.heldMark == 0;
    int seenFlags = flags;
    Object seen = value;
    if (engine.readWasGood(ticket) && current) {
      return result(seenFlags, seen);
    }
    return engine.enter(this, ComputedNode::get);
  }

  /** For the function's own use: its last good result, or the starting value. */
  public final T previous() {
    return cast(value instanceof Failure failure ? failure.lastGood : value);
  }

  public final boolean isCurrent() {
    int now = flags;
    return (now & (STALE | DIRTY)) == 0 && ((now & UNOBSERVED) == 0 || stamp == engine.clock);
  }

  @Override
  public final void refresh() {
    update(TO_REFRESH);
  }

  /**
   * For the sake of an effect that this node owns. It stays lazy: nobody has asked for its value.
   */
  public void releaseIfOutdated() {
    update(TO_RELEASE);
  }

  /**
   * Makes this node current, and for a read, tracks it and returns its result.
   *
   * <p>It is one method for the reason that {@link Tracking#rewire} is: so that {@link #get} stays
   * small enough to be inlined into the user's code.
   */
  private @Nullable Object update(int purpose) {
    Engine graph = engine;
    Edge edge = null;
    if (graph.listener != null && !isCurrent()) {
      graph.listener.beforeUpdate(this);
    }
    if (purpose == TO_READ || purpose == TO_FOLLOW) {
      if ((flags & BUSY) != 0) {
        throw Cycles.found(this);
      }
      if (graph.heldMark != 0) {
        requireNonNull(graph.heldMarks).beforeReading(this);
      }
      if (graph.flush.polled != null && !(graph.running instanceof ComputedNode)) {
        graph.flush.expirePolled();
      }
      // Link first: if the computed throws, its reader must still hear of the recovery.
      edge = graph.tracking ? requireNonNull(graph.running).track(this) : null;
      if (edge != null) {
        edge.version = Edge.UNSEEN;
      }
    }

    if ((flags & BUSY) == 0 && !isCurrent()) {
      // Become current first, so that a write made on the way makes this node stale again.
      flags = (flags & ~STALE) | BUSY;
      stamp = graph.clock;
      Observer outer = graph.running;
      boolean wasTracking = graph.tracking;
      caller = outer;
      try {
        if (Checking.mustRun(this)) {
          if (purpose == TO_RELEASE) {
            closeOwned();
          } else if (runsPlainly()) {
            compute();
          } else {
            run();
          }
        }
      } catch (Throwable error) {
        flags |= STALE;
        stamp = NEVER;
        graph.epoch--;
        throw error;
      } finally {
        graph.running = outer;
        graph.tracking = wasTracking;
        flags &= ~BUSY;
        caller = null;
        cursor = null;
      }
    }

    if (edge != null) {
      edge.version = version;
    }
    if (purpose == TO_READ && (flags & FAILED) != 0) {
      throw Failures.rethrow(((Failure) requireNonNull(value)).exception);
    }
    return value;
  }

  /** Runs this busy node. An override is sure to be called only if it {@link Flags#INTERCEPTS}. */
  protected void run() {
    GraphListener listener = engine.listener;
    if (listener == null) {
      evaluate();
    } else {
      listener.run(this);
    }
  }

  @Override
  public final void evaluate() {
    Engine graph = engine;
    if (graph.journal != null) {
      graph.journal.beforeRun(this);
    }
    if ((flags & REWIRED) != 0) {
      Tracking.returnReadBit(this);
    }
    Observer outer = graph.running;
    boolean wasTracking = graph.tracking;
    try {
      compute();
    } finally {
      graph.running = outer;
      graph.tracking = wasTracking;
    }
  }

  /** Whether {@link #run} would come to no more than {@link #compute}. */
  final boolean runsPlainly() {
    return (flags & (INTERCEPTS | REWIRED)) == 0
        && engine.listener == null
        && engine.journal == null;
  }

  /**
   * Calls the function and keeps its result. The caller must restore {@link Engine#running} and
   * {@link Engine#tracking}, which a check that runs many computeds does only once.
   */
  final void compute() {
    Engine graph = engine;
    flags &= ~DIRTY;
    cursor = null;
    graph.running = this;
    graph.nesting++;
    if (runs != Integer.MAX_VALUE) {
      runs++;
    }
    try {
      if (lastOwned != null) {
        // A rollback cannot bring these back, so it must not undo what their cleanups write.
        graph.withoutJournal(() -> Closing.clear(this));
      }
      graph.tracking = true;
      Object next = function.get();
      graph.tracking = false;
      boolean same = (flags & (EMPTY | FAILED)) == 0 && traits.equal(value, next);
      endRun();
      if (!same) {
        value = next;
        version = ++graph.lastVersion;
        flags &= ~(EMPTY | FAILED);
      }
    } catch (Throwable failure) {
      int wasDirty = flags & DIRTY;
      flags |= DIRTY; // Until the failure is safely kept: keeping it can overflow too.
      endFailedRun(failure);
      if (failure instanceof Error error) {
        throw error;
      }
      keep(failure);
      flags = (flags & ~DIRTY) | wasDirty;
    } finally {
      graph.nesting--;
    }
  }

  private void keep(Throwable exception) {
    if (value instanceof Failure failure && failure.exception == exception) {
      return;
    }
    engine.failures.protect(exception);
    value = new Failure(exception, previous());
    version = ++engine.lastVersion;
    flags = (flags & ~EMPTY) | FAILED;
  }

  /**
   * Called for each mark that comes by this edge, if this {@link Flags#INTERCEPTS}. Returns whether
   * the mark goes on.
   */
  public boolean intercept(Edge edge) {
    return true;
  }

  /** Called when the last observer has left, or the owner that this node was made in has ended. */
  public void release() {
    if ((flags & UNOBSERVED) == 0) {
      return;
    }
    if (lastOwned != null) {
      closeOwned();
    }
    leaveParent();
  }

  /** Without what it owned, this node's value is of no use. */
  private void closeOwned() {
    try {
      Closing.clear(this);
    } finally {
      flags |= DIRTY; // In case there is no stack left for the call.
      invalidate();
    }
  }

  /** Has the function run at the next read, whatever the sources say. */
  public final void invalidate() {
    flags |= DIRTY;
    engine.clock++; // Unobserved readers of this node must ask it again.
    engine.quietSteps++;
    Marking.mark(this);
  }

  /** If it is never observed, only the end of its maker can close what this node owns. */
  @Override
  public void beforeOwning() {
    if (entry == null && parent != null && (parent.flags & CLOSED) == 0) {
      entry = new Owned(parent, (AutoCloseable) this::abandon);
    }
  }

  private void abandon() {
    entry = null;
    if ((flags & QUEUED) == 0) {
      flags |= QUEUED;
      nextQueued = engine.flush.abandoned;
      engine.flush.abandoned = this;
    }
  }

  private T result(int withFlags, @Nullable Object stored) {
    if ((withFlags & FAILED) != 0) {
      throw Failures.rethrow(((Failure) requireNonNull(stored)).exception);
    }
    return cast(stored);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Null is stored only where T allows it.
  private T cast(@Nullable Object stored) {
    return (T) stored;
  }

  /** The exception of the last run, if it threw. */
  public final @Nullable Throwable failure() {
    return value instanceof Failure failure ? failure.exception : null;
  }

  @Override
  public @Nullable Object shown() {
    return (flags & EMPTY) != 0 ? NO_VALUE : value;
  }

  @Override
  public final long runs() {
    return runs;
  }

  @Override
  protected String kind() {
    return "Computed";
  }

  private record Failure(Throwable exception, @Nullable Object lastGood) {}
}
