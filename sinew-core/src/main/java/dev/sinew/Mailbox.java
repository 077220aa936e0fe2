package dev.sinew;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.inspection.Tracer;
import dev.sinew.internal.inspection.WriteOrigin;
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

  private volatile @Nullable WriteOrigin origin;

  Mailbox(Engine engine, Consumer<V> receiver) {
    this.engine = engine;
    this.receiver = receiver;
  }

  void send(V value) {
    if (Tracer.of(engine) != null) {
      origin = WriteOrigin.here(engine);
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
    if (value != null) {
      WriteOrigin.run(engine, origin, () -> receiver.accept(value));
    }
  }
}
