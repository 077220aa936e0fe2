package dev.sinew.benchmarks.suite;

import com.sun.management.ThreadMXBean;
import dev.sinew.benchmarks.libraries.Library;
import dev.sinew.benchmarks.workloads.Triples;
import dev.sinew.benchmarks.workloads.Workload;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.function.Supplier;

/** Measures memory in this JVM. */
public final class Heap {
  private Heap() {}

  /** Collects the garbage, which also moves what is left to the old generation. */
  public static long inUse() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The bytes for a state, a computed and an effect, with their functions and their values. */
  static double ofTriple(Library library, int count, int writes) {
    Triples triples = new Triples(library, count);
    long before = inUse();
    triples.open(writes);
    try {
      return (double) (inUse() - before) / count;
    } finally {
      Reference.reachabilityFence(triples);
    }
  }

  /** The bytes for one of many copies of a workload, each of which has taken that many steps. */
  static double afterSteps(Supplier<Workload> builder, int count, int steps) {
    Workload[] copies = new Workload[count];
    long before = inUse();
    for (int i = 0; i < count; i++) {
      copies[i] = builder.get();
      copies[i].checksum(steps);
    }
    try {
      return (double) (inUse() - before) / count;
    } finally {
      Reference.reachabilityFence(copies);
    }
  }

  /**
   * The bytes that a step allocates. With values that the JVM need not box, they are the engine's.
   */
  static double allocatedByStep(Workload workload) {
    int steps = 200;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    workload.checksum(steps);
    long before = threads.getCurrentThreadAllocatedBytes();
    workload.checksum(steps);
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / steps;
  }
}
