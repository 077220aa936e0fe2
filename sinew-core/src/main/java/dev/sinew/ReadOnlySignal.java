package dev.sinew;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.scheduling.Engines;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows another signal, and nothing else of it. */
class ReadOnlySignal<T extends @Nullable Object> implements Signal<T> {
  final Signal<T> source;

  ReadOnlySignal(Signal<T> source) {
    this.source = source;
  }

  /** The graph of a signal. For a user's own signal, which has none, the current graph. */
  static Engine engineOf(Supplier<?> signal) {
    while (signal instanceof ReadOnlySignal<?> view) {
      signal = view.source;
    }
    if (signal instanceof Slot<?> slot) {
      return slot.engine;
    }
    return signal instanceof Node node ? node.engine() : Engines.current();
  }

  @Override
  public T get() {
    return source.get();
  }

  @Override
  public T peek() {
    return source.peek();
  }

  @Override
  public String toString() {
    return source.toString();
  }
}
