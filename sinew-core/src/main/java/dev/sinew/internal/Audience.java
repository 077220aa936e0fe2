package dev.sinew.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The listeners of a graph's traces. They are told in order, one at a time, outside the graph. */
public final class Audience {
  /** The settings of one trace. Its methods are called from any thread. */
  public interface Listener {
    void tell(Step step);

    boolean wantsReads();

    long slowNanos();
  }

  private record Delivery(Listener listener, Step step) {}

  final List<Listener> listeners = new CopyOnWriteArrayList<>();

  private final Engine engine;
  private final Queue<Delivery> undelivered = new ConcurrentLinkedQueue<>();
  private final ReentrantLock telling = new ReentrantLock();

  /** The hold of the graph for whose end a delivery has been arranged. */
  private long arrangedIn = -1;

  Audience(Engine engine) {
    this.engine = engine;
  }

  boolean wantsReads() {
    return listeners.stream().anyMatch(Listener::wantsReads);
  }

  /** Only from inside. */
  void add(Step step) {
    listeners.forEach(listener -> add(listener, step));
  }

  /** Only from inside. */
  void add(Listener listener, Step step) {
    if (telling.isHeldByCurrentThread()) {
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
    try {
      if (!telling.tryLock(engine.waitLimit, TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    try {
      for (int left = undelivered.size(); left > 0; left--) {
        Delivery next = undelivered.remove();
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
