package dev.sinew.benchmarks;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.benchmarks.suite.Heap;
import dev.sinew.benchmarks.suite.Median;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Times a {@link Pipeline} beside its stream on a short and a long list, and weighs its rows. */
public final class ListScaling {
  private static final int SMALL = 1_000;
  private static final int LARGE = 100_000;
  private static final int WARM_UPS = 2;
  private static final int TURNS = 9;

  /** Long enough for several builds of the long list, so that a turn includes their collections. */
  private static final long TURN_NANOS = 1_500_000_000;

  /** The microseconds that each took in one turn. */
  private record Turn(double edit, double stream, double build) {}

  private ListScaling() {}

  public static void main(String[] args) {
    List<Turn> large = measure(LARGE, TURN_NANOS); // First, since its long turns warm the JIT up.
    List<Turn> small = measure(SMALL, TURN_NANOS / 3);
    System.out.printf(
        "JDK %s%n%n| Measure | 1,000 rows | 100,000 rows |%n|---|--:|--:|%n", Runtime.version());
    print("Remove a row, and insert another, us", small, large, Turn::edit);
    print("Run the stream, us", small, large, Turn::stream);
    print("Build the view and close it, us", small, large, Turn::build);
    print("That, over the stream", small, large, turn -> turn.build / turn.stream);

    long empty = Heap.inUse();
    Pipeline pipeline = new Pipeline(LARGE);
    long stored = Heap.inUse();
    pipeline.observe();
    try {
      System.out.printf(
          "%nA row takes %d bytes in the store, and %d more for the view.%n",
          (stored - empty) / LARGE, (Heap.inUse() - stored) / LARGE);
    } finally {
      Reference.reachabilityFence(pipeline);
    }
  }

  /** The three take turns, because the machine's pace changes from one minute to the next. */
  private static List<Turn> measure(int size, long nanos) {
    Pipeline unobserved = new Pipeline(size);
    Pipeline edited = new Pipeline(size);
    List<Turn> turns = new ArrayList<>();
    try (Scope owner = Signals.scope()) {
      List<String> view = owner.call(edited::observe);
      for (int turn = 0; turn < WARM_UPS + TURNS; turn++) {
        turns.add(
            new Turn(
                micros(edited::removeAndInsert, nanos / 3),
                micros(unobserved::stream, nanos),
                micros(() -> Signals.scope(unobserved::observe).close(), nanos)));
      }
      if (!view.equals(edited.stream())) {
        throw new IllegalStateException("The view differs from the stream.");
      }
    }
    return turns.subList(WARM_UPS, turns.size());
  }

  /** Repeats the step for about that long, and returns its mean time. */
  private static double micros(Runnable step, long nanos) {
    long start = System.nanoTime();
    long steps = 0;
    long elapsed;
    do {
      step.run();
      steps++;
      elapsed = System.nanoTime() - start;
    } while (elapsed < nanos);
    return elapsed / 1e3 / steps;
  }

  private static void print(
      String measure, List<Turn> small, List<Turn> large, ToDoubleFunction<Turn> figure) {
    System.out.printf(
        "| %s | %,.2f | %,.2f |%n", measure, Median.of(small, figure), Median.of(large, figure));
  }
}
