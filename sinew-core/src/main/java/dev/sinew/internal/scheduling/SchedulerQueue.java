package dev.sinew.internal.scheduling;

import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.REFUSED;

import dev.sinew.internal.graph.Context;
import dev.sinew.internal.graph.EffectExtras;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Flush;
import dev.sinew.internal.graph.Node;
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
final class SchedulerQueue implements EffectQueue {
  /**
   * The jobs that one job leads to on its own thread, through executors that run things on the
   * spot. They take turns so as not to nest, and count as one flush so that a loop between them is
   * stopped.
   */
  private record Relay(Queue<SchedulerQueue> queues, Map<Engine, Long> flushNumbers) {}

  private static final ThreadLocal<@Nullable Relay> RELAY = new ThreadLocal<>();

  private final Engine engine;
  private final Executor executor;

  private @Nullable EffectNode first;
  private @Nullable EffectNode last;

  /** Whether the executor has the job, or is about to be given it. */
  private boolean posted;

  private long postedAt;

  SchedulerQueue(Engine engine, Executor executor) {
    this.engine = engine;
    this.executor = executor;
  }

  @Override
  public Executor executor() {
    return executor;
  }

  @Override
  public boolean isOpen() {
    return engine.isInside() && engine.flush.open == this;
  }

  @Override
  public void park(EffectNode effect) {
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
      relay.queues.add(this);
      return;
    }
    relay = new Relay(new ArrayDeque<>(), new HashMap<>());
    try {
      RELAY.set(relay);
      for (SchedulerQueue queue = this; queue != null; queue = relay.queues.poll()) {
        queue.runEffects(relay);
      }
    } finally {
      RELAY.remove();
    }
  }

  private void runEffects(Relay relay) {
    try {
      if (!engine.runUnlessStuck(this, queue -> queue.open(relay))) {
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
      if (effect.queue() == this && (effect.flags & (CLOSED | REFUSED)) == 0) {
        effect.flags |= REFUSED;
        if (told.add(handlers)) {
          engine.failures.report(handlers, refusal);
        }
      }
    }
  }

  @Override
  public boolean retry() {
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
