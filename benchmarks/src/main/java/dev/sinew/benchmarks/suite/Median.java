package dev.sinew.benchmarks.suite;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** The figure that every benchmark publishes. */
public final class Median {
  private Median() {}

  /** NaN if there is no sample. */
  public static <T> double of(Collection<T> samples, ToDoubleFunction<T> figure) {
    double[] sorted = samples.stream().mapToDouble(figure).sorted().toArray();
    int size = sorted.length;
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  /** NaN if there is no figure. */
  public static double of(Collection<Double> figures) {
    return of(figures, Double::doubleValue);
  }
}
