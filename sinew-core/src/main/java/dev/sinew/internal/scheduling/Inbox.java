package dev.sinew.internal.scheduling;

import dev.sinew.internal.Arguments;
import dev.sinew.internal.StackSpace;
import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.GraphListener;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.Scheduling;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Work for a graph from threads that must not wait for it. Safe from any thread.
 *
 * <p>A poster adds and then tries to enter; a holder leaves and then looks here. Whichever of them
 * comes second sees the other, so nothing is left lying.
 */
final class Inbox extends Scheduling {
  /** After this many refills, or hops between graphs, a caller has done its share. */
  private static final int ROUNDS = 32;

  private static final ThreadLocal<int[]> HOPS = ThreadLocal.withInitial(() -> new int[1]);

  private final Engine engine;
  private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();

  /** Never below the size of {@link #posted}. It spares each write two looks into that queue. */
  private final AtomicInteger postCount = new AtomicInteger();

  private final Queue<Owner> closes = new ConcurrentLinkedQueue<>();

  /**
   * Only effects and contexts keep a queue alive, so the graph keeps no executor that is unused.
   */
  private final Map<Executor, WeakReference<SchedulerQueue>> queues = new WeakHashMap<>();

  Inbox(Engine engine) {
    this.engine = engine;
  }

  @Override
  protected EffectQueue queueFor(Executor executor) {
    synchronized (queues) {
      WeakReference<SchedulerQueue> known = queues.get(executor);
      SchedulerQueue queue = known == null ? null : known.get();
      if (queue == null) {
        queue = new SchedulerQueue(engine, executor);
        queues.remove(executor); // The key must be the very executor that the queue keeps alive.
        queues.put(executor, new WeakReference<>(queue));
      }
      return queue;
    }
  }

  @Override
  protected boolean hasPosts() {
    return postCount.get() != 0 && !posted.isEmpty();
  }

  @Override
  protected void post(Runnable code) {
    GraphListener listener = engine.listener;
    postCount.incrementAndGet();
    posted.add(listener == null ? code : listener.posting(code));
    Engine inside = Engine.inside();
    if (inside == null) {
      drain();
    } else if (inside != engine) {
      inside.afterRelease(this::drain);
    }
  }

  @Override
  protected void postClose(Owner owner) {
    closes.add(owner);
    hasCloses = true;
    post(this::runCloses);
  }

  @Override
  protected void runCloses() {
    hasCloses = false;
    for (Owner owner; (owner = closes.poll()) != null; ) {
      try {
        Closing.closeAndThrow(owner);
      } catch (Throwable failure) {
        engine.afterRelease(() -> Failures.uncaught(failure));
      }
    }
  }

  @Override
  protected void drain() {
    if (engine.sequence % 2 != 0) {
      return; // Before counting the posts, which takes a step for each.
    }
    int[] hops = HOPS.get();
    try {
      for (int round = ++hops[0] > ROUNDS ? ROUNDS : 0; round < ROUNDS; round++) {
        for (int left = posted.size(); left > 0 && !posted.isEmpty(); left--) {
          // Leaving after each one lets waiting threads in.
          if (!engine.runIfFree(this, Inbox::runFirst)) {
            return;
          }
        }
        if (posted.isEmpty()) {
          return;
        }
      }
    } finally {
      hops[0]--;
    }
    // Posts that never stop coming would otherwise keep the caller here for ever.
    Background.EXECUTOR.execute(this::drain);
  }

  @Override
  protected void catchUp() {
    for (int left = posted.size(); left > 0; left--) {
      runFirst();
      engine.flush.number = ++engine.flush.lastNumber;
      long hold = engine.sequence;
      engine.sequence = hold + 2; // For the wait limit, each post is a hold of its own.
    }
  }

  private void runFirst() {
    StackSpace.requireSome();
    Runnable code = posted.poll();
    if (code == null) {
      return;
    }
    postCount.decrementAndGet();
    GraphListener listener = engine.listener;
    if (listener != null) {
      listener.serving(code);
    }
    Throwable failure = null;
    try {
      engine.within(null, Arguments.givingNull(code));
    } catch (Throwable thrown) {
      failure = thrown;
    }
    Throwable all = engine.finishUpdate(failure);
    if (listener != null) {
      listener.serving(null);
    }
    if (all != null) {
      engine.afterRelease(() -> Failures.uncaught(all)); // It is not the fault of whoever is here.
    }
  }
}
