package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The listeners of a graph's traces. They are told in order, one at a time, outside the graph. */
public final class TraceListeners {
  /** The settings of one trace. Its methods are called from any thread. */
  public interface Listener {
    void tell(TraceStep step);

    boolean wantsReads();

    long slowNanos();
  }

  private record ListenersPost(Runnable code) implements Runnable {
    @Override
    public void run() {
      code.run();
    }
  }

  private record Delivery(Listener listener, TraceStep step) {}

  final List<Listener> all = new CopyOnWriteArrayList<>();

  private final Engine engine;
  private final Queue<Delivery> undelivered = new ConcurrentLinkedQueue<>();
  private final ReentrantLock telling = new ReentrantLock();

  /** The hold of the graph for whose end a delivery has been arranged. */
  private long arrangedIn = -1;

  /** Whether the holder is running another's post, which a listener does on entering the graph. */
  private boolean isServingOthers;

  TraceListeners(Engine engine) {
    this.engine = engine;
  }

  /** Marks what a listener posts as its own. Safe from any thread. */
  Runnable posting(Runnable code) {
    return telling.isHeldByCurrentThread() ? new ListenersPost(code) : code;
  }

  /** Says which post the holder is running, or with null, none. Only from inside. */
  void serving(@Nullable Runnable post) {
    isServingOthers = post != null && !(post instanceof ListenersPost);
  }

  boolean wantsReads() {
    return all.stream().anyMatch(Listener::wantsReads);
  }

  /** Only from inside. */
  void add(TraceStep step) {
    all.forEach(listener -> add(listener, step));
  }

  /** Only from inside. */
  void add(Listener listener, TraceStep step) {
    if (telling.isHeldByCurrentThread() && !isServingOthers) {
      return; // A listener that heard of its own writes would never be done.
    }
    undelivered.add(new Delivery(listener, step));
    if (arrangedIn != engine.sequence) {
      engine.afterRelease(this::deliver);
      arrangedIn = engine.sequence;
    }
  }

  /** Waiting for a slow listener keeps the queue short. One that is stuck leaves it to the next. */
  private void deliver() {
    if (telling.isHeldByCurrentThread()) {
      return; // The loop below is on the stack.
    }
    try {
      if (!telling.tryLock(engine.waitLimit, TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    try {
      for (Delivery next; (next = undelivered.poll()) != null; ) {
        try {
          next.listener.tell(next.step);
        } catch (RuntimeException | AssertionError failure) {
          Failures.uncaught(failure);
        }
      }
    } finally {
      telling.unlock();
    }
  }
}
