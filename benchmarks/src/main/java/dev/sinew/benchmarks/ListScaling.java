package dev.sinew.benchmarks;

import dev.sinew.benchmarks.suite.Heap;
import java.lang.ref.Reference;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link ListBenchmark} on a short and a long list, weighs the rows, and prints a table. */
public final class ListScaling {
  private static final int SMALL = 1_000;
  private static final int LARGE = 100_000;

  private ListScaling() {}

  public static void main(String[] args) throws RunnerException {
    System.out.printf(
        "JDK %s%n%n| Measure | 1,000 rows, us | 100,000 rows, us | Ratio |%n|---|--:|--:|--:|%n",
        Runtime.version());
    double edit = compare("Remove a row, and insert another", "removeAndInsert");
    double stream = compare("Run the stream again", "stream");
    compare("Build the view, and close it", "build");
    System.out.printf("%nAt 100,000 rows the stream costs %.0f edits.%n", stream / edit);

    long empty = Heap.inUse();
    Pipeline pipeline = new Pipeline(LARGE);
    long stored = Heap.inUse();
    pipeline.observe();
    try {
      System.out.printf(
          "A row takes %d bytes in the store, and %d more for the view.%n",
          (stored - empty) / LARGE, (Heap.inUse() - stored) / LARGE);
    } finally {
      Reference.reachabilityFence(pipeline);
    }
  }

  /** Prints one line, and gives the time for the long list. */
  private static double compare(String measure, String method) throws RunnerException {
    double small = median(method, SMALL);
    double large = median(method, LARGE);
    System.out.printf("| %s | %.1f | %.1f | %.1f |%n", measure, small, large, large / small);
    return large;
  }

  private static double median(String method, int size) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(ListBenchmark.class.getName() + "." + method)
                .param("size", String.valueOf(size))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
