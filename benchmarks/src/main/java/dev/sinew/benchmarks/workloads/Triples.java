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

  /** Makes them. Each effect keeps its computed and its state. */
  public void open() {
    total = 0;
    for (int i = 0; i < effects.length; i++) {
      Supplier<Integer> state = library.state(i).signal();
      Supplier<Integer> computed = library.computed(() -> state.get() + 1, state);
      effects[i] = library.effect(() -> total += computed.get(), computed);
    }
  }

  @Override
  public long step() {
    open();
    for (Object effect : effects) {
      library.close(effect);
    }
    Arrays.fill(effects, null);
    return total;
  }
}
