package dev.sinew.benchmarks.workloads;

import dev.sinew.benchmarks.libraries.Library;
import dev.sinew.benchmarks.libraries.Library.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** A graph under construction, and the sum of what its effects last saw. */
final class Network {
  final Library library;

  /** Every value is cut to these bits, so that Java and JavaScript compute alike. */
  final int mask;

  /** JavaFX would let go of bindings that only their sources refer to. */
  private final List<Object> effects = new ArrayList<>();

  private long total;
  private int writes;

  Network(Library library, int mask) {
    this.library = library;
    this.mask = mask;
  }

  /** Only the last value counts, so a library that shows a glitch first ends with the same sum. */
  void observe(Supplier<Integer> signal) {
    effects.add(
        library.effect(
            new Runnable() {
              private int last;

              @Override
              public void run() {
                int now = signal.get();
                total += now - last;
                last = now;
              }
            },
            signal));
  }

  /** Each step gives the next of the cells a new value. */
  Workload writing(List<Cell> cells) {
    IntConsumer[] setters = cells.stream().map(Cell::setter).toArray(IntConsumer[]::new);
    return new Workload() {
      private int next;

      @Override
      public long step() {
        setters[next].accept(nextValue());
        next = next + 1 == setters.length ? 0 : next + 1;
        return total;
      }
    };
  }

  /** Each step gives all of the cells new values, in one batch. */
  Workload writingAll(List<Cell> cells) {
    IntConsumer[] setters = cells.stream().map(Cell::setter).toArray(IntConsumer[]::new);
    Runnable writes =
        () -> {
          for (int i = 0; i < setters.length; i++) {
            setters[i].accept(nextValue() * (2 * i + 1) & mask);
          }
        };
    return () -> {
      library.batch(writes);
      return total;
    };
  }

  private int nextValue() {
    writes = (writes + 1) & mask;
    return writes;
  }
}
