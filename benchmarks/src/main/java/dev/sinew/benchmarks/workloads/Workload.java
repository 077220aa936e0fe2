package dev.sinew.benchmarks.workloads;

/** Something that has been built, and can be stepped for ever. */
public interface Workload {
  /** Does what is timed. The result follows from all that the observers now show. */
  long step();

  /** Takes some steps, and folds their results into a number that any library must agree on. */
  default long checksum(int steps) {
    long sum = 0;
    for (int i = 0; i < steps; i++) {
      sum = (sum * 31 + step()) % 1_000_000_007;
    }
    return sum;
  }
}
