package dev.sinew.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Work for a graph from threads that must not wait for it. Safe from any thread.
 *
 * <p>A poster adds and then tries to enter; a holder leaves and then looks here. Whichever of them
 * comes second sees the other, so nothing is left lying.
 */
final class Inbox {
  /** After this many refills, or hops between graphs, a caller has done its share. */
  private static final int ROUNDS = 32;

  private static final ThreadLocal<int[]> HOPS = ThreadLocal.withInitial(() -> new int[1]);

  private final Engine engine;
  private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
  private final Queue<Owner> closes = new ConcurrentLinkedQueue<>();

  /** Tested before each effect runs: once close() has returned, it must not start again. */
  volatile boolean hasCloses;

  Inbox(Engine engine) {
    this.engine = engine;
  }

  boolean isEmpty() {
    return posted.isEmpty();
  }

  void post(Runnable code) {
    Tracer tracer = engine.tracer;
    posted.add(tracer == null ? code : tracer.audience.posting(code));
    Engine inside = Engine.inside();
    if (inside == null) {
      drain();
    } else if (inside != engine) {
      inside.afterRelease(this::drain);
    }
  }

  void postClose(Owner owner) {
    closes.add(owner);
    hasCloses = true;
    post(this::runCloses);
  }

  /** Only from inside. */
  void runCloses() {
    hasCloses = false;
    for (Owner owner; (owner = closes.poll()) != null; ) {
      try {
        Closing.closeAndThrow(owner);
      } catch (Throwable failure) {
        engine.afterRelease(() -> Failures.uncaught(failure));
      }
    }
  }

  /** Runs what is posted, unless another thread has the graph and so will. Only from outside. */
  void drain() {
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

  /** Runs the posts that are waiting, before the work of the thread that has just entered. */
  void catchUp() {
    for (int left = posted.size(); left > 0; left--) {
      runFirst();
      engine.flush.number = ++engine.flush.lastNumber;
      long hold = engine.sequence;
      engine.sequence = hold + 2; // For the wait limit, each post is a hold of its own.
    }
  }

  private void runFirst() {
    Headroom.requireSome();
    Runnable code = posted.poll();
    if (code == null) {
      return;
    }
    Tracer tracer = engine.tracer;
    if (tracer != null) {
      tracer.audience.serving(code);
    }
    Throwable failure = null;
    try {
      engine.within(null, Arguments.givingNull(code));
    } catch (Throwable thrown) {
      failure = thrown;
    }
    Throwable all = engine.finishUpdate(failure);
    if (tracer != null) {
      tracer.audience.serving(null);
    }
    if (all != null) {
      engine.afterRelease(() -> Failures.uncaught(all)); // It is not the fault of whoever is here.
    }
  }
}
