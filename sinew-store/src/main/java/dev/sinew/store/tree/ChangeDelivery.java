package dev.sinew.store.tree;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.store.Change;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Calls one listener with each update's changes: outside the graph, in order, one call at a time.
 */
public final class ChangeDelivery implements EditFeed.Listener {
  private final Consumer<? super List<Change>> listener;
  private final Queue<List<Change>> updates = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean delivering = new AtomicBoolean();

  public ChangeDelivery(Consumer<? super List<Change>> listener) {
    this.listener = listener;
  }

  @Override
  public void updated(List<EditFeed.Entry> entries) {
    List<Change> changes = entries.stream().flatMap(entry -> entry.changes().stream()).toList();
    if (!changes.isEmpty()) {
      updates.add(changes);
      Engine.outside(this::deliver);
    }
  }

  private void deliver() {
    while (!updates.isEmpty() && delivering.compareAndSet(false, true)) {
      try {
        List<Change> changes = updates.poll();
        if (changes != null) {
          listener.accept(changes);
        }
      } catch (Throwable failure) {
        Failures.uncaught(failure);
      } finally {
        delivering.set(false);
      }
    }
  }
}
