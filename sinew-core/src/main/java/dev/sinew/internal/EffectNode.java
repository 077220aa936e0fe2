package dev.sinew.internal;

import static dev.sinew.internal.Flags.BUSY;
import static dev.sinew.internal.Flags.CLOSED;
import static dev.sinew.internal.Flags.DIRTY;
import static dev.sinew.internal.Flags.EMPTY;
import static dev.sinew.internal.Flags.QUEUED;
import static dev.sinew.internal.Flags.REWIRED;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An observer that acts on the outside. Its public methods are safe from any thread. */
public class EffectNode extends Observer {
  /** How many times an effect may change a state in one flush before it counts as a loop. */
  static final int RUN_LIMIT = 100;

  private static final int RAN_AWAY = Integer.MAX_VALUE;

  private @Nullable Runnable body;

  @Nullable EffectExtras extras;

  @SuppressWarnings("this-escape") // The context only keeps the reference.
  protected EffectNode(Engine engine, Traits traits, Runnable body, @Nullable Lane lane) {
    super(engine, traits, engine.owner());
    this.body = body;
    if (lane != null) {
      extras().lane = lane;
    }
    flags = EMPTY;
    if (lane != null && (context == null || context.lane != lane)) {
      context = new Context(context, this, lane); // The effects that it makes inherit its lane.
    }
  }

  /** Makes an effect in the current owner. Unless it is to run now, its lane has the first run. */
  public static EffectNode start(
      Engine engine, Traits traits, Runnable body, @Nullable Lane lane, boolean runNow) {
    EffectNode effect = new EffectNode(engine, traits, body, lane);
    effect.start(runNow);
    return effect;
  }

  protected final void start(boolean runNow) {
    try {
      engine.run(this, runNow ? EffectNode::runFirst : EffectNode::postFirst);
    } catch (Throwable failure) {
      // The flush that followed may have failed. Either way the caller gets no handle to close.
      throw Failures.rethrow((flags & EMPTY) != 0 ? failure : Closing.closeAfter(this, failure));
    }
  }

  final EffectExtras extras() {
    if (extras == null) {
      extras = new EffectExtras();
    }
    return extras;
  }

  /** Where it reruns. Null for the writer's thread. */
  final @Nullable Lane lane() {
    return extras == null ? null : extras.lane;
  }

  private void postFirst() {
    Lane target = requireNonNull(lane());
    noteMaking();
    if (Closing.adopt(this)) {
      flags |= DIRTY;
      target.park(this);
    }
  }

  private void noteMaking() {
    if (engine.tracer != null) {
      engine.tracer.made(this);
    }
  }

  private void runFirst() {
    noteMaking();
    if (!Closing.adopt(this)) {
      return;
    }
    Context handlers = context;
    long writes = engine.clock - engine.quietSteps;
    flags = (flags & ~EMPTY) | BUSY;
    caller = engine.running;
    try {
      try {
        run();
      } catch (Throwable failure) {
        flags |= CLOSED;
        throw failure;
      } finally {
        flags &= ~BUSY;
        caller = null;
        cursor = null;
      }
    } catch (Throwable failure) {
      int reported = engine.failures.count();
      Closing.close(this);
      Throwable all = engine.failures.takeSince(reported, failure);
      Throwable unhandled = engine.failures.handle(handlers, all);
      if (unhandled != null) {
        throw Failures.rethrow(unhandled);
      }
    }
    finish(writes);
  }

  /** Reruns this effect, which is first in the queue, if a source has really changed. */
  final void update() {
    Flush flush = engine.flush;
    Context handlers = context;
    long writes = engine.clock - engine.quietSteps;
    int runs = extras == null ? 0 : extras.writingRunsIn(flush);
    flush.removeFirst();
    if ((flags & CLOSED) != 0) {
      Closing.close(this); // Nothing is left to do, unless an overflow cut the closing short.
      return;
    }
    if (runs == RAN_AWAY) {
      engine.epoch--; // It is not going to check its marked sources (I4).
      return;
    }
    flags |= BUSY;
    try {
      try {
        // Past the limit without a run: it is a computed, run by the check, that keeps writing.
        if (runs > RUN_LIMIT || Checking.mustRun(this)) {
          if (runs >= RUN_LIMIT) {
            stopLoop();
            return;
          }
          if (parent != null
              && engine.clock - engine.quietSteps != writes
              && Flush.hasStaleOwner(this)) {
            flags |= DIRTY; // A computed wrote during the check, and now the owner must go first.
            flush.append(this);
          } else {
            run();
          }
        } else if (engine.tracer != null && (flags & CLOSED) == 0) {
          engine.tracer.skipped(this);
        }
      } finally {
        flags &= ~BUSY;
        cursor = null;
      }
    } catch (Throwable failure) {
      if (failure instanceof Error) {
        engine.epoch--;
      }
      if (failure instanceof VirtualMachineError && (flags & QUEUED) == 0) {
        // An overflow comes as an InternalError if the JVM was linking a lambda at the time.
        // If the writer had used up the stack, the effect is not at fault. The test then throws,
        // which ends this flush and leaves the effect first in the queue for the next.
        flags |= QUEUED;
        nextQueued = flush.firstEffect;
        flush.firstEffect = this;
        if (flush.lastEffect == null) {
          flush.lastEffect = this;
        }
        Headroom.requireAmple();
        flush.removeFirst();
      }
      engine.failures.report(handlers, failure);
      if ((flags & EMPTY) != 0) {
        Closing.close(this);
      }
    }
    flags &= ~EMPTY;
    flush.releaseAbandoned(); // Now, so that what their cleanups write counts against this effect.
    finish(writes);
  }

  @Override
  final void evaluate() {
    Engine graph = engine;
    if ((flags & REWIRED) != 0) {
      Tracking.returnReadBit(this);
    }
    Observer outer = graph.running;
    boolean wasTracking = graph.tracking;
    flags &= ~DIRTY;
    cursor = null;
    graph.running = this;
    graph.nesting++;
    try {
      if (graph.inbox.hasCloses) {
        Transaction.standApart(graph, graph.inbox::runCloses);
      }
      if (lastOwned != null) {
        Closing.clear(this);
      }
      Runnable code = body;
      if (code != null && (flags & CLOSED) == 0) {
        version++;
        graph.tracking = true;
        code.run();
        endRun();
      }
    } catch (Throwable failure) {
      if (failure instanceof Error) {
        flags |= DIRTY; // Its edges are half new, and no longer tell what it has acted on.
      }
      endFailedRun(failure);
      throw failure;
    } finally {
      graph.nesting--;
      graph.running = outer;
      graph.tracking = wasTracking;
    }
  }

  private void finish(long writesBefore) {
    if (engine.clock - engine.quietSteps != writesBefore) {
      EffectExtras noted = extras();
      noted.writingRuns = noted.writingRunsIn(engine.flush) + 1;
      noted.flushNumber = engine.flush.number;
    } else if (extras != null && extras.flushNumber != engine.flush.number) {
      extras.writingRuns = 0;
      extras.cause = null;
    }
    if ((flags & CLOSED) != 0) {
      forget();
    }
  }

  private void stopLoop() {
    EffectExtras noted = extras();
    noted.writingRuns = RAN_AWAY;
    engine.epoch--; // Its sources may be marked, and it is not going to check them (I4).
    String state = noted.cause == null ? "a state" : "'" + noted.cause.label() + "'";
    noted.cause = null;
    engine.failures.report(
        noted.lane == null ? null : context, // With no lane there is a writer to fail.
        new IllegalStateException(
            this
                + " ran "
                + RUN_LIMIT
                + " times in one flush: its runs keep leading to a change of "
                + state
                + ", which it depends on. Read "
                + state
                + " with peek(), or write it only when it differs."));
  }

  @Override
  void forget() {
    super.forget();
    body = null;
    if (extras != null) {
      extras.cause = null;
      extras.lane = null;
    }
    // A check or a run that is under way still walks the edges, and calls this again at its end.
    if ((flags & BUSY) == 0) {
      Tracking.returnReadBit(this);
      Tracking.trim(this, false);
      context = null;
    }
  }

  /** Nothing reads an effect, so its version is free to count. */
  @Override
  final long runs() {
    return version;
  }

  @Override
  protected String kind() {
    return "Effect";
  }
}
