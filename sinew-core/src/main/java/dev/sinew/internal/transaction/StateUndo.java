package dev.sinew.internal.transaction;

import static dev.sinew.internal.graph.Flags.CHANGED;

import dev.sinew.internal.graph.Journal;
import dev.sinew.internal.graph.Marking;
import dev.sinew.internal.graph.StateNode;
import org.jspecify.annotations.Nullable;

/** A state as it was before a write in a transaction. */
final class StateUndo<T extends @Nullable Object> implements Journal.Undo {
  private final StateNode<T> state;
  private final T value;
  private final @Nullable T baseline;
  private final long version;
  private final int changed;

  StateUndo(StateNode<T> state) {
    this.state = state;
    value = state.value;
    baseline = state.baseline;
    version = state.version;
    changed = state.flags & CHANGED;
  }

  @Override
  public void undo() {
    Marking.mark(state);
    state.engine.clock++;
    state.value = value;
    state.baseline = baseline;
    state.version = version;
    state.flags = (state.flags & ~CHANGED) | changed;
  }
}
