package dev.sinew.benchmarks.suite;

import dev.sinew.benchmarks.workloads.Workload;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Has JMH time a workload in this JVM. A fork would lose what the JIT has seen of all the others,
 * and a call site that has seen a single lambda flatters the result.
 */
@State(Scope.Thread)
public class StepBenchmark {
  private static volatile Workload chosen = () -> 0;

  private final Workload workload = chosen;

  @Benchmark
  public long step() {
    return workload.step();
  }

  /** Returns the mean time of a step, in nanoseconds. */
  static double time(Workload workload, int millis) throws RunnerException {
    chosen = workload;
    return new Runner(
            new OptionsBuilder()
                .include(StepBenchmark.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(0)
                .warmupIterations(0)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(millis))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }
}
