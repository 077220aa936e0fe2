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
  private static final int ROUNDS = 8;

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
    posted.add(code);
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
    int[] hops = HOPS.get();
    try {
      for (int round = ++hops[0] > ROUNDS ? ROUNDS : 0; round < ROUNDS; round++) {
        for (int left = posted.size(); left > 0 && !posted.isEmpty(); left--) {
          if (!runNext()) {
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

  /** Each post is a batch of its own, so waiting threads get in between two of them. */
  private boolean runNext() {
    try {
      return engine.runIfFree(this, Inbox::runFirst);
    } catch (Throwable failure) {
      Failures.uncaught(failure); // It is not the fault of whoever happened to be leaving.
      return true;
    }
  }

  private void runFirst() {
    Runnable code = posted.poll();
    if (code != null) {
      engine.within(null, Arguments.givingNull(code));
    }
  }
}
