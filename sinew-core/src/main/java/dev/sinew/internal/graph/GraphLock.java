package dev.sinew.internal.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A sequence lock: one thread at a time holds the graph, and a reader that takes no lock can check
 * afterwards that no thread held it. All of it is safe from any thread.
 *
 * <p>The JDK's locks will not do, because unlocking one is a call, which a full stack can refuse.
 * This one is released by two assignments, in {@link Engine}. That class extends this one so that a
 * read finds {@link #holder} with a single load.
 */
abstract class GraphLock extends Padding {
  private static final VarHandle SEQUENCE;
  private static final VarHandle WAITER_COUNT;

  static {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      SEQUENCE = lookup.findVarHandle(GraphLock.class, "sequence", long.class);
      WAITER_COUNT = lookup.findVarHandle(GraphLock.class, "waiterCount", int.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private static final int SPINS = 16;

  /** How long the first waiter lets newcomers overtake it, which is what keeps throughput up. */
  private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(1);

  /** A holder whose stack overflowed may not have woken anyone, so waiters also look themselves. */
  private static final long LONGEST_PARK = TimeUnit.MILLISECONDS.toNanos(100);

  /** Odd while the graph is held. Each entry and each exit adds one. */
  public volatile long sequence;

  /** A plain field will do: a thread can find itself here only if it put itself here. */
  @Nullable Thread holder;

  public volatile long waitLimit = TimeUnit.SECONDS.toNanos(10);

  private final Queue<Waiter> waiters = new ConcurrentLinkedQueue<>();

  /** Never below the size of {@link #waiters}. It spares each release a look into that queue. */
  private volatile int waiterCount;

  /** A waiter whose patience has run out. Nobody else may enter before it. */
  private volatile @Nullable Waiter starving;

  /** When a waiter first saw the present hold. Entering would be slow if it read the time. */
  private volatile @Nullable Sighting sighting;

  /** Starts a read that takes no lock. What it sees counts only if {@code validate} agrees. */
  public final long beginRead() {
    return sequence;
  }

  /** Whether the graph has been idle ever since {@link #beginRead} gave the ticket. */
  final boolean validate(long ticket) {
    VarHandle.acquireFence(); // The reads in between must not move below the next line.
    return (ticket & 1) == 0 && sequence == ticket;
  }

  /** If this fails, another thread holds the graph or is about to. */
  final boolean tryAcquire(Thread me) {
    Waiter first = starving;
    return (first == null || first.gone) && take(me);
  }

  private boolean take(Thread me) {
    long seen = sequence;
    if ((seen & 1) == 0 && SEQUENCE.compareAndSet(this, seen, seen + 1)) {
      holder = me;
      return true;
    }
    return false;
  }

  /** Waits for the graph. Returns false if a single hold outlasts the wait limit. */
  final boolean await(Thread me) {
    for (int i = 0; i < SPINS; i++) {
      Thread.onSpinWait();
      if (tryAcquire(me)) {
        return true;
      }
    }
    Waiter waiter = new Waiter(me);
    boolean interrupted = false;
    long start = System.nanoTime();
    WAITER_COUNT.getAndAdd(this, 1);
    try {
      waiters.add(waiter);
      while (true) {
        waiter.asleep = true; // Before looking, or a release in between would wake nobody.
        long now = System.nanoTime();
        if (firstWaiter() == waiter) {
          if (now - start > PATIENCE) {
            starving = waiter;
          }
          if (take(me)) {
            return true;
          }
        }
        long left = waitLimit - heldFor(now);
        if (left <= 0) {
          return false;
        }
        LockSupport.parkNanos(this, Math.min(left, LONGEST_PARK));
        interrupted |= Thread.interrupted(); // With the flag set, parking would not wait.
      }
    } finally {
      waiter.gone = true;
      if (starving == waiter) {
        starving = null;
      }
      if (interrupted) {
        me.interrupt();
      }
      waiters.remove(waiter);
      WAITER_COUNT.getAndAdd(this, -1);
      if (holder != me) {
        wakeFirst();
      }
    }
  }

  /** Follows every release. */
  final void wakeFirst() {
    Waiter first = waiterCount == 0 ? null : firstWaiter();
    if (first != null && first.asleep) {
      first.asleep = false;
      LockSupport.unpark(first.thread);
    }
  }

  private @Nullable Waiter firstWaiter() {
    Waiter first;
    while ((first = waiters.peek()) != null && first.gone) {
      waiters.remove(first);
    }
    return first;
  }

  private long heldFor(long now) {
    long hold = sequence;
    if ((hold & 1) == 0) {
      return 0;
    }
    Sighting first = sighting;
    if (first != null && first.hold == hold) {
      return Math.max(0, now - first.time);
    }
    sighting = new Sighting(hold, System.nanoTime());
    return 0;
  }

  private record Sighting(long hold, long time) {}

  private static final class Waiter {
    final Thread thread;
    volatile boolean asleep;

    /** Set by an assignment, since removing it from the queue is a call and may overflow. */
    volatile boolean gone;

    Waiter(Thread thread) {
      this.thread = thread;
    }
  }
}
