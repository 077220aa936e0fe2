package dev.sinew.benchmarks.workloads;

import dev.sinew.benchmarks.libraries.Library;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Many times a state, a computed of it, and an effect on that. A step makes and closes them all.
 */
public final class Triples implements Workload {
  private final Library library;
  private final Object[] effects;
  private long total;

  public Triples(Library library, int count) {
    this.library = library;
    effects = new Object[count];
  }

  /** Makes them, and writes each that often. Each effect keeps its computed and its state. */
  public void open(int writes) {
    total = 0;
    for (int i = 0; i < effects.length; i++) {
      Library.Cell cell = library.state(i);
      Supplier<Integer> state = cell.signal();
      Supplier<Integer> computed = library.computed(() -> state.get() + 1, state);
      effects[i] = library.effect(() -> total += computed.get(), computed);
      for (int write = 1; write <= writes; write++) {
        cell.setter().accept(i + write);
      }
    }
  }

  @Override
  public long step() {
    open(0);
    for (Object effect : effects) {
      library.close(effect);
    }
    Arrays.fill(effects, null);
    return total;
  }
}
