package dev.sinew;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.StateNode;
import dev.sinew.internal.graph.Traits;
import org.jspecify.annotations.Nullable;

/** The engine's state under its public type. A subclass, not a wrapper, so a read is one hop. */
final class StateSignal<T extends @Nullable Object> extends StateNode<T> implements State<T> {
  StateSignal(Engine engine, Traits traits, T initial) {
    super(engine, traits, initial);
  }
}
