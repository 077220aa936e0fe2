package dev.sinew.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one write to flow through a settled graph: the shared, thread-safe one. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 30, time = 50, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class WriteBenchmark {
  @Param({"chain", "fanOut", "diamond"})
  public String shape;

  @Param({"small", "large"})
  public String values;

  private Workload workload;

  @Setup
  public void build() {
    boolean small = values.equals("small");
    // A call site that has seen only one lambda is inlined, which no real program would enjoy.
    var all = Workload.SHAPES.stream().map(other -> new Workload(other, small)).toList();
    for (int round = 0; round < 500; round++) {
      all.forEach(other -> other.totalAfter(50));
    }
    workload = new Workload(shape, small);
  }

  @Benchmark
  public long write() {
    return workload.write();
  }
}
