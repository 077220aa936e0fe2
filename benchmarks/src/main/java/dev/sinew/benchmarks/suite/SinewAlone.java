package dev.sinew.benchmarks.suite;

import dev.sinew.benchmarks.workloads.Workloads;
import java.io.IOException;

/** The measures in which Sinew is compared with itself. */
final class SinewAlone {
  private static final int TURNS = 3;

  /** Many, since the pace of each core changes by itself. */
  private static final int THREAD_TURNS = 11;

  private SinewAlone() {}

  static void measure(Contender sinew, Results results) throws IOException {
    for (String workload : Workloads.UPDATES) {
      results.add("bytes of " + workload, "Sinew", sinew.measure("allocation", workload));
    }
    compareThreads(sinew, results, Contention.READING, 2);
    compareThreads(sinew, results, Contention.SEPARATE_GRAPHS, 2);
    compareThreads(sinew, results, Contention.ONE_GRAPH, 8);

    sinew.measure("scale", 100_000, 100);
    sinew.measure("scale", 1_000_000, 100);
    sinew.measure("collect");
    for (int turn = 0; turn < TURNS; turn++) {
      double small = sinew.measure("scale", 100_000, 400);
      results.add("scale", "Sinew", sinew.measure("scale", 1_000_000, 400) / small);
    }

    // Last, since code that has seen a trace is compiled anew.
    double untraced = sinew.measure("time", "diamond", 300);
    sinew.measure("traced", "diamond", 1_500);
    results.add("traced", "Sinew", sinew.measure("traced", "diamond", 300) / untraced);
  }

  private static void compareThreads(Contender sinew, Results results, Contention kind, int threads)
      throws IOException {
    sinew.measure("threads", kind, threads, 500);
    for (int turn = 0; turn < THREAD_TURNS; turn++) {
      double one = sinew.measure("threads", kind, 1, 150);
      double[] many = sinew.ask(60, "threads", kind, threads, 150);
      results.add(kind.name(), "Sinew", many[0] / one);
      results.add("share in " + kind, "Sinew", many[1]);
    }
  }
}
