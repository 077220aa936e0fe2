package dev.sinew.benchmarks.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sinew.Graph;
import dev.sinew.Trace;
import dev.sinew.benchmarks.libraries.CountingLibrary;
import dev.sinew.benchmarks.libraries.Library;
import dev.sinew.benchmarks.workloads.Workload;
import dev.sinew.benchmarks.workloads.Workloads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * One library in a JVM of its own. It answers each line of its input, a command and its arguments
 * with tabs between, with one line. {@code worker.mjs} does the same for Node.
 */
public final class Worker {
  private final String name;
  private final Library library;
  private final Map<String, Workload> built = new HashMap<>();

  private Worker(String name) {
    this.name = name;
    library = Library.named(name);
  }

  public static void main(String[] args) throws IOException {
    Worker worker = new Worker(args[0]);
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = commands.readLine()) != null; ) {
      try {
        System.out.println(worker.answer(line.split("\t", -1)));
      } catch (Exception | StackOverflowError | OutOfMemoryError failure) {
        failure.printStackTrace();
        System.out.println("!" + failure.getClass().getSimpleName());
      }
    }
  }

  private Object answer(String[] words) throws RunnerException, InterruptedException {
    return switch (words[0]) {
      case "check" -> check(words[1], Integer.parseInt(words[2]));
      case "build" -> {
        built.put(words[1], Workloads.build(words[1], name, library, Workloads.MASK));
        yield 0;
      }
      case "collect" -> Heap.inUse();
      case "time" ->
          StepBenchmark.time(requireNonNull(built.get(words[1])), Integer.parseInt(words[2]));
      case "weigh" ->
          Heap.ofTriple(library, Integer.parseInt(words[1]), Integer.parseInt(words[2]));
      case "weighUsed" ->
          Heap.afterSteps(
              () -> Workloads.build(words[1], name, library, Workloads.MASK),
              Integer.parseInt(words[2]),
              Integer.parseInt(words[3]));
      case "allocation" -> Heap.allocatedByStep(Workloads.build(words[1], name, library, 63));
      case "scale" -> scale(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
      case "traced" -> traced(words[1], Integer.parseInt(words[2]));
      case "threads" ->
          Contention.valueOf(words[1]).run(Integer.parseInt(words[2]), Integer.parseInt(words[3]));
      default -> throw new IllegalArgumentException("There is no command '" + words[0] + "'.");
    };
  }

  /** Returns the checksum, and how often the steps ran a function. */
  private String check(String workloadName, int steps) {
    CountingLibrary counting = new CountingLibrary(library);
    Workload workload = Workloads.build(workloadName, name, counting, Workloads.MASK);
    long runsToBuild = counting.runs();
    return workload.checksum(steps) + " " + (counting.runs() - runsToBuild);
  }

  private double traced(String workload, int millis) throws RunnerException {
    Trace trace = Graph.current().trace(event -> {});
    try {
      return StepBenchmark.time(requireNonNull(built.get(workload)), millis);
    } finally {
      trace.close();
    }
  }

  /** Returns the nanoseconds for a node, in an update of this many. */
  private double scale(int nodes, int millis) throws RunnerException {
    Workload workload =
        built.computeIfAbsent(nodes + " nodes", unused -> Workloads.fanOut(library, nodes));
    return StepBenchmark.time(workload, millis) / nodes;
  }
}
