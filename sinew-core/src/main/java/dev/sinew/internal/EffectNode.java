package dev.sinew.internal;

import static dev.sinew.internal.Flags.BUSY;
import static dev.sinew.internal.Flags.CLOSED;
import static dev.sinew.internal.Flags.DIRTY;
import static dev.sinew.internal.Flags.QUEUED;
import static dev.sinew.internal.Flags.REWIRED;

import org.jspecify.annotations.Nullable;

/** An observer that acts on the outside. Its public methods are safe from any thread. */
public final class EffectNode extends Observer {
  /** How many times an effect may change a state in one flush before it counts as a loop. */
  static final int RUN_LIMIT = 100;

  private static final int RAN_AWAY = Integer.MAX_VALUE;

  private @Nullable Runnable body;

  /** Runs that changed a state, in the flush whose number is in the otherwise idle version. */
  int writingRuns;

  /** The state that queued this effect, noted only when it is close to the limit. */
  @Nullable Node cause;

  private EffectNode(Engine engine, Traits traits, Runnable body) {
    super(engine, traits, engine.owner());
    this.body = body;
  }

  /** Makes an effect in the current owner, and runs it. */
  public static EffectNode start(Engine engine, Traits traits, Runnable body) {
    EffectNode effect = new EffectNode(engine, traits, body);
    try {
      engine.run(effect, EffectNode::runFirst);
    } catch (RuntimeException failure) {
      if (effect.writingRuns == RAN_AWAY) {
        effect.close(); // The caller gets no handle, and every later write would fail too.
      }
      throw failure;
    }
    return effect;
  }

  public void close() {
    Closing.closeFromAnywhere(this);
  }

  private void runFirst() {
    if (!Closing.adopt(this)) {
      return;
    }
    Context handlers = context;
    long clock = engine.clock;
    flags |= BUSY;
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
    finish(clock);
  }

  /** Reruns this effect, which is first in the queue, if a source has really changed. */
  void update() {
    Flush flush = engine.flush;
    Context handlers = context;
    long clock = engine.clock;
    int runs = version == flush.number ? writingRuns : 0;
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
          run();
        }
      } finally {
        flags &= ~BUSY;
        cursor = null;
      }
    } catch (Throwable failure) {
      if (failure instanceof Error) {
        engine.epoch--;
      }
      if (failure instanceof StackOverflowError && (flags & QUEUED) == 0) {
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
    }
    finish(clock);
  }

  private void run() {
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
        graph.inbox.runCloses();
      }
      if (lastOwned != null) {
        Closing.clear(this);
      }
      Runnable code = body;
      if (code != null && (flags & CLOSED) == 0) {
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

  private void finish(long clockBefore) {
    if (engine.clock != clockBefore) {
      long number = engine.flush.number;
      writingRuns = version == number ? writingRuns + 1 : 1;
      version = number;
    } else if (writingRuns != 0 && version != engine.flush.number) {
      writingRuns = 0;
      cause = null;
    }
    if ((flags & CLOSED) != 0) {
      forget();
    }
  }

  private void stopLoop() {
    writingRuns = RAN_AWAY;
    engine.epoch--; // Its sources may be marked, and it is not going to check them (I4).
    String state = cause == null ? "a state" : "'" + cause.label() + "'";
    cause = null;
    engine.failures.add(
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
    cause = null;
    // A check or a run that is under way still walks the edges, and calls this again at its end.
    if ((flags & BUSY) == 0) {
      Tracking.returnReadBit(this);
      Tracking.trim(this, false);
      context = null;
    }
  }

  @Override
  protected String kind() {
    return "Effect";
  }
}
