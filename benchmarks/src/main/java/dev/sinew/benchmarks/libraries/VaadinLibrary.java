package dev.sinew.benchmarks.libraries;

import com.vaadin.signals.Signal;
import com.vaadin.signals.ValueSignal;
import java.util.function.Supplier;

/** Vaadin Signals 24, whose computeds are always cached. */
final class VaadinLibrary implements Library {
  @Override
  public Cell state(int initial) {
    ValueSignal<Integer> state = new ValueSignal<>(initial);
    return new Cell(state::value, state::value);
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    return Signal.computed(function)::value;
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    return Signal.effect(body);
  }

  @Override
  public void close(Object effect) {
    ((Runnable) effect).run();
  }

  @Override
  public void batch(Runnable writes) {
    Signal.runInTransaction(writes);
  }
}
