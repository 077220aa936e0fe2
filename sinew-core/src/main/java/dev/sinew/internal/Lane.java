package dev.sinew.internal;

import static dev.sinew.internal.Flags.CLOSED;
import static dev.sinew.internal.Flags.QUEUED;
import static dev.sinew.internal.Flags.REFUSED;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * The effects of one graph that wait for one executor. However many gather here, the executor is
 * given one job, which puts them back in the flush's queue on its own thread.
 */
public final class Lane {
  /**
   * The jobs that one job leads to on its own thread, through executors that run things on the
   * spot. They take turns so as not to nest, and count as one flush so that a loop between them is
   * stopped.
   */
  private record Relay(Queue<Lane> lanes, Map<Engine, Long> flushNumbers) {}

  private static final ThreadLocal<@Nullable Relay> RELAY = new ThreadLocal<>();

  private final Engine engine;
  private final Executor executor;

  private @Nullable EffectNode first;
  private @Nullable EffectNode last;

  /** Whether the executor has the job, or is about to be given it. */
  private boolean posted;

  private long postedAt;

  Lane(Engine engine, Executor executor) {
    this.engine = engine;
    this.executor = executor;
  }

  /** Safe from any thread. */
  public Executor executor() {
    return executor;
  }

  /** Whether this thread is running this lane's effects. Safe from any thread. */
  public boolean isOpen() {
    return engine.isInside() && engine.flush.open == this;
  }

  /** Takes an effect that is new, or first in the flush's queue. It stays queued while here. */
  void park(EffectNode effect) {
    EffectExtras extras = effect.extras();
    if (!posted) {
      post();
    }
    if (engine.flush.firstEffect == effect) {
      engine.flush.removeFirst();
    }
    effect.flags |= QUEUED;
    extras.parkedIn = this;
    if (last == null) {
      first = effect;
    } else {
      last.nextQueued = effect;
    }
    last = effect;
  }

  /** An executor may block, or run the job on the spot, so it is called outside the graph. */
  private void post() {
    engine.afterRelease(this::submit);
    posted = true;
    postedAt = engine.clock;
  }

  private void submit() {
    try {
      executor.execute(this::runJob);
    } catch (Throwable refusal) {
      engine.post(() -> noteRefusal(refusal));
    }
  }

  private void runJob() {
    Engine inside = Engine.inside();
    if (inside != null) {
      inside.afterRelease(this::runJob); // An event loop is being pumped from inside a graph.
      return;
    }
    Relay relay = RELAY.get();
    if (relay != null) {
      relay.lanes.add(this);
      return;
    }
    relay = new Relay(new ArrayDeque<>(), new HashMap<>());
    try {
      RELAY.set(relay);
      for (Lane lane = this; lane != null; lane = relay.lanes.poll()) {
        lane.runEffects(relay);
      }
    } finally {
      RELAY.remove();
    }
  }

  private void runEffects(Relay relay) {
    try {
      if (!engine.runUnlessStuck(this, lane -> lane.open(relay))) {
        engine.post(
            this::post); // The holder is on the wrong thread to run them, but can ask again.
      }
    } catch (Throwable failure) {
      Failures.uncaught(failure);
    }
  }

  private void open(Relay relay) {
    Flush flush = engine.flush;
    flush.number = relay.flushNumbers.computeIfAbsent(engine, unused -> flush.number);
    flush.open = this;
    flush.reachedTwice = true; // These were gathered over several writes.

    posted = false;

    for (Node node = first; node != null; node = node.nextQueued) {
      ((EffectNode) node).extras().parkedIn = null;
      node.flags &= ~REFUSED;
    }
    if (first != null) {
      if (flush.lastEffect == null) {
        flush.firstEffect = first;
      } else {
        flush.lastEffect.nextQueued = first;
      }
      flush.lastEffect = last;
    }
    first = null;
    last = null;
  }

  /**
   * The effects stay here, and later writes try again. For each, only the first refusal is news.
   */
  private void noteRefusal(Throwable refusal) {
    posted = false;
    engine.flush.retryLater(this);

    Set<@Nullable Context> told = new HashSet<>();
    for (Node node = first; node != null; node = node.nextQueued) {
      EffectNode effect = (EffectNode) node;
      Context handlers = effect.context == null ? null : effect.context.nearestWithHandler();
      if (effect.lane() == this && (effect.flags & (CLOSED | REFUSED)) == 0) {
        effect.flags |= REFUSED;
        if (told.add(handlers)) {
          engine.failures.report(handlers, refusal);
        }
      }
    }
  }

  /** Posts again if there has been a write. Gives false once there is no point in asking again. */
  boolean retry() {
    if (!posted && engine.clock == postedAt) {
      return true;
    }
    if (!posted
        && hasOpenEffect()
        && !(executor instanceof ExecutorService pool && pool.isShutdown())) {
      post();
    }
    return false;
  }

  private boolean hasOpenEffect() {
    for (Node node = first; node != null; node = node.nextQueued) {
      if ((node.flags & CLOSED) == 0) {
        return true;
      }
    }
    return false;
  }
}
