package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CHANGED;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Arguments;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A source that the program writes. Its public methods are safe from any thread. */
public class StateNode<T extends @Nullable Object> extends Node {
  private static final Write<?> WRITE = new Write<>();

  public T value;

  /** While {@link Flags#CHANGED}, the value that {@link #version} still stands for. */
  public @Nullable T baseline;

  // These three belong to MarkCaches.
  @Nullable MarkCache markCache;
  short writesUntilCached = MarkCaches.FIRST_WAIT;
  short lastWait = MarkCaches.FIRST_WAIT;

  @SuppressWarnings("this-escape") // A refusal names the node, which needs only its traits.
  public StateNode(Engine engine, Traits traits, T initial) {
    super(engine, traits);
    if (traits.guard() != null) {
      Engine.untracked(Arguments.givingNull(() -> admit(initial)));
    }
    value = initial;
  }

  public final T get() {
    Engine graph = engine;
    if (graph.holder != Thread.currentThread()) {
      return readFromOutside();
    }
    if (graph.tracking) {
      Edge edge = requireNonNull(graph.running).track(this);
      if ((flags & CHANGED) != 0) {
        refresh();
      }
      if (edge != null) {
        edge.version = version;
      }
    }
    return value;
  }

  public final T peek() {
    return engine.isInside() ? value : readFromOutside();
  }

  private T readFromOutside() {
    engine.requireOutsideOthers(this);
    long ticket = engine.beginRead();
    T seen = value;
    if (engine.readWasGood(ticket)) {
      return seen;
    }
    return engine.enter(this, state -> state.value);
  }

  @SuppressWarnings("unchecked") // The step holds no value, so one serves every type.
  public final void set(T next) {
    if (engine.isInside()) {
      write(next, true);
    } else {
      engine.<StateNode<T>, T, @Nullable Void>enter(this, (Write<T>) WRITE, next);
    }
  }

  public final void update(UnaryOperator<T> change) {
    Arguments.required(change, "update", "function");
    engine.enter(this, StateNode::apply, change);
  }

  public final void mutate(Consumer<? super T> change) {
    Arguments.required(change, "mutate", "function");
    if (traits.guard() != null) {
      throw new IllegalStateException(
          this
              + " has a guard, which cannot refuse a change made in place."
              + " Give it a changed copy with set() or update().");
    }

    engine.enter(this, StateNode::changeInPlace, change);
  }

  private @Nullable Void apply(UnaryOperator<T> change) {
    Engine graph = engine;
    boolean wasTracking = graph.tracking;
    graph.tracking = false;
    try {
      return write(change.apply(value), true);
    } finally {
      graph.tracking = wasTracking;
    }
  }

  private @Nullable Void changeInPlace(Consumer<? super T> change) {
    T target = value;
    if (engine.listener != null) {
      engine.listener.written(this, false);
    }
    try {
      return engine.withoutTracking(Arguments.givingNull(() -> change.accept(target)));
    } finally {
      changedInPlace(target); // A change that threw may have been half made.
    }
  }

  private void changedInPlace(T target) {
    Journal journal = engine.journal;
    if (journal != null) {
      // A rollback restores the version but not the object, so readers must be told again.
      journal.afterRollback(() -> changedInPlace(target));
    }
    if (value == target) {
      Marking.mark(this);
      engine.clock++;
      version = ++engine.lastVersion;
      flags &= ~CHANGED;
      baseline = null;
    }
  }

  /** With {@code batched}, more writes may follow before anything reads this one. */
  @SuppressWarnings("NullAway") // While CHANGED, the baseline is a value of T.
  private @Nullable Void write(T next, boolean batched) {
    Engine graph = engine;
    boolean wasTracking = graph.tracking;
    boolean changedBack;
    graph.tracking = false;
    try {
      admit(next);
      if (traits.equal(value, next)) {
        if (graph.listener != null) {
          graph.listener.writtenEqual(this);
        }
        return null;
      }
      changedBack = (flags & CHANGED) != 0 && traits.equal(baseline, next);
    } finally {
      graph.tracking = wasTracking;
    }
    if (graph.listener != null) {
      graph.listener.written(this, true);
    }
    if (graph.journal != null) {
      graph.journal.beforeWrite(this);
    }

    // Mark first, and call nothing after it: an overflow must not leave a value nobody hears of.
    if (firstObserver != null) {
      graph.markCaches.mark(this);
    }
    graph.clock++;
    if ((flags & CHANGED) != 0) {
      if (changedBack) {
        value = baseline;
        baseline = null;
        flags &= ~CHANGED;
        return null;
      }
    } else if (batched) {
      baseline = value;
      if ((flags & QUEUED) == 0) {
        nextQueued = graph.flush.unsettled;
        graph.flush.unsettled = this;
      }
      flags |= CHANGED | QUEUED;
    } else {
      version = ++graph.lastVersion;
    }
    value = next;
    return null;
  }

  /** An observer is about to see the value, or the flush is over: the change is now for good. */
  @Override
  public void refresh() {
    if ((flags & CHANGED) != 0) {
      flags &= ~CHANGED;
      baseline = null;
      version = ++engine.lastVersion;
    }
  }

  @Override
  public final @Nullable Object shown() {
    return value;
  }

  @Override
  protected String kind() {
    return "State";
  }

  private static final class Write<T extends @Nullable Object>
      extends FrequentStep<StateNode<T>, T, @Nullable Void> {
    @Override
    public @Nullable Void apply(StateNode<T> state, T next) {
      return state.write(next, false);
    }
  }
}
