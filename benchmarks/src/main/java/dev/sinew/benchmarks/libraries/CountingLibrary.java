package dev.sinew.benchmarks.libraries;

import java.util.function.Supplier;

/** Counts how often another library runs the workload's functions. It is never timed. */
public final class CountingLibrary implements Library {
  private final Library counted;
  private long runs;

  public CountingLibrary(Library counted) {
    this.counted = counted;
  }

  /** Returns the runs of computeds and effects so far. */
  public long runs() {
    return runs;
  }

  @Override
  public Cell state(int initial) {
    return counted.state(initial);
  }

  @Override
  public Supplier<Integer> computed(Supplier<Integer> function, Supplier<?>... sources) {
    return counted.computed(counting(function), sources);
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    return counted.computedObject(counting(function), sources);
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    return counted.effect(
        () -> {
          runs++;
          body.run();
        },
        sources);
  }

  @Override
  public void close(Object effect) {
    counted.close(effect);
  }

  @Override
  public void batch(Runnable writes) {
    counted.batch(writes);
  }

  private <T> Supplier<T> counting(Supplier<T> function) {
    return () -> {
      runs++;
      return function.get();
    };
  }
}
