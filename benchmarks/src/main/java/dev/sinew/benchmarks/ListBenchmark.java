package dev.sinew.benchmarks;

import dev.sinew.Signals;
import java.util.List;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of keeping a {@link Pipeline} current, and of doing without. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
public class ListBenchmark {
  /** Rows that nothing observes. */
  @State(Scope.Thread)
  public static class Rows {
    @Param({"1000", "100000"})
    public int size;

    Pipeline pipeline = new Pipeline(0);

    @Setup
    public void fill() {
      pipeline = new Pipeline(size);
    }
  }

  /** The same rows with a view, which must equal the stream when the edits are over. */
  @State(Scope.Thread)
  public static class Observed {
    Pipeline pipeline = new Pipeline(0);
    List<String> view = List.of();

    @Setup
    public void observe(Rows rows) {
      pipeline = rows.pipeline;
      view = pipeline.observe();
    }

    @TearDown
    public void check() {
      if (!view.equals(pipeline.stream())) {
        throw new IllegalStateException("The view differs from the stream.");
      }
    }
  }

  @Benchmark
  public long removeAndInsert(Observed observed) {
    return observed.pipeline.removeAndInsert();
  }

  @Benchmark
  public List<String> stream(Rows rows) {
    return rows.pipeline.stream();
  }

  @Benchmark
  public void build(Rows rows) {
    Signals.scope(rows.pipeline::observe).close();
  }
}
