package dev.sinew;

import dev.sinew.internal.Callers;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Tracer;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries the latest of a stream of values into a graph, from any thread and without waiting. It
 * holds one value, so a fast sender cannot fill the memory while the graph is busy.
 */
final class Mailbox<V> {
  private final Engine engine;
  private final Consumer<V> receiver;
  private final AtomicReference<@Nullable V> latest = new AtomicReference<>();

  /** For a trace, which could not find the sender's line on the stack of whoever delivers. */
  private volatile @Nullable StackTraceElement sentAt;

  Mailbox(Engine engine, Consumer<V> receiver) {
    this.engine = engine;
    this.receiver = receiver;
  }

  void send(V value) {
    if (engine.tracer() != null) {
      sentAt = Callers.nearest();
    }
    boolean wasEmpty = latest.getAndSet(value) == null;
    if (engine.isInside()) {
      deliver();
    } else if (wasEmpty) {
      engine.post(this::deliver);
    }
  }

  /** Only from inside the graph. */
  void deliver() {
    V value = latest.getAndSet(null);
    if (value == null) {
      return;
    }
    Tracer tracer = engine.tracer();
    if (tracer == null) {
      receiver.accept(value);
    } else {
      tracer.onBehalfOf(sentAt, () -> receiver.accept(value));
    }
  }
}
