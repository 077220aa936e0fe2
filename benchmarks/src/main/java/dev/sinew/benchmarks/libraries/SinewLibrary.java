package dev.sinew.benchmarks.libraries;

import dev.sinew.Effect;
import dev.sinew.Signals;
import dev.sinew.State;
import java.util.function.Supplier;

/** The ordinary generic API, on the current graph. */
final class SinewLibrary implements Library {
  @Override
  public Cell state(int initial) {
    State<Integer> state = Signals.state(initial);
    return new Cell(state, state::set);
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    return Signals.computed(function);
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    return Signals.effect(body);
  }

  @Override
  public void close(Object effect) {
    ((Effect) effect).close();
  }

  @Override
  public void batch(Runnable writes) {
    Signals.batch(writes);
  }
}
