package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.BUSY;
import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.DIRTY;
import static dev.sinew.internal.graph.Flags.EMPTY;
import static dev.sinew.internal.graph.Flags.HAS_EXTRAS;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.REWIRED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.StackSpace;
import org.jspecify.annotations.Nullable;

/** An observer that acts on the outside. Its public methods are safe from any thread. */
public class EffectNode extends Observer {
  /** How many times an effect may change a state in one flush before it counts as a loop. */
  static final int RUN_LIMIT = 100;

  private static final int RAN_AWAY = Integer.MAX_VALUE;

  /** The user's code, or the {@link EffectExtras} that hold it. Null once closed. */
  @Nullable Runnable body;

  @SuppressWarnings("this-escape") // The context only keeps the reference.
  protected EffectNode(Engine engine, Traits traits, Runnable body, @Nullable EffectQueue queue) {
    super(engine, traits, engine.owner());
    this.body = body;
    if (queue != null) {
      extras().queue = queue;
    }
    flags |= EMPTY;
    if (queue != null && (context == null || context.queue != queue)) {
      context =
          new Context(
              context, this, queue); // The effects that it makes inherit its scheduler queue.
    }
  }

  /**
   * Makes an effect in the current owner. Unless it is to run now, its scheduler queue has the
   * first run.
   */
  public static EffectNode start(
      Engine engine, Traits traits, Runnable body, @Nullable EffectQueue queue, boolean runNow) {
    EffectNode effect = new EffectNode(engine, traits, body, queue);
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

  public final EffectExtras extras() {
    EffectExtras extras = extrasIfAny();
    if (extras == null) {
      extras = new EffectExtras();
      extras.body = body;
      body = extras;
      flags |= HAS_EXTRAS;
    }
    return extras;
  }

  public final @Nullable EffectExtras extrasIfAny() {
    return (flags & HAS_EXTRAS) == 0 ? null : (EffectExtras) body;
  }

  /** Where it reruns. Null for the writer's thread. */
  public final @Nullable EffectQueue queue() {
    EffectExtras extras = extrasIfAny();
    return extras == null ? null : extras.queue;
  }

  private void postFirst() {
    EffectQueue target = requireNonNull(queue());
    noteMaking();
    if (Closing.adopt(this)) {
      flags |= DIRTY;
      target.park(this);
    }
  }

  private void noteMaking() {
    if (engine.listener != null) {
      engine.listener.made(this);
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
    int runs = (flags & HAS_EXTRAS) == 0 ? 0 : extras().writingRunsIn(flush);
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
        } else if (engine.listener != null && (flags & CLOSED) == 0) {
          engine.listener.skipped(this);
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
        StackSpace.requireAmple();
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

  private void run() {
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
      if (graph.scheduling.hasCloses) {
        graph.withoutJournal(graph.scheduling::runCloses);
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
    } else if ((flags & HAS_EXTRAS) != 0 && extras().flushNumber != engine.flush.number) {
      extras().writingRuns = 0;
      extras().cause = null;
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
        noted.queue == null ? null : context, // With no scheduler queue there is a writer to fail.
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
    EffectExtras extras = extrasIfAny();
    if (extras == null) {
      body = null;
    } else {
      extras.body = null;
      extras.cause = null;
      extras.queue = null;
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
  public final long runs() {
    return version;
  }

  @Override
  protected String kind() {
    return "Effect";
  }
}
