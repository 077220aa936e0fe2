package dev.sinew.benchmarks.suite;

import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.state;

import dev.sinew.Graph;
import dev.sinew.Signal;
import dev.sinew.benchmarks.libraries.Library;
import dev.sinew.benchmarks.workloads.Workload;
import dev.sinew.benchmarks.workloads.Workloads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Several threads on Sinew at once. It counts for each thread, to show whether one is starved. */
enum Contention {
  /** All threads read the states and computeds of one idle graph. */
  READING,
  /** Each thread writes a diamond in a graph of its own. */
  SEPARATE_GRAPHS,
  /** Each thread writes a diamond of its own in the shared graph. */
  ONE_GRAPH;

  private static final Library SINEW = Library.named("Sinew");

  /**
   * Returns the steps of all threads in a second, and the least busy thread's part of a fair share.
   */
  String run(int threads, int millis) throws InterruptedException {
    List<Workload> workloads =
        this == READING
            ? Collections.nCopies(threads, reading())
            : Stream.generate(this::writing).limit(threads).toList();
    long[] steps = new long[threads];
    Semaphore start = new Semaphore(0);
    AtomicBoolean isOver = new AtomicBoolean();
    List<Thread> running = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int index = i;
      Runnable stepping =
          () -> {
            Workload workload = workloads.get(index);
            start.acquireUninterruptibly();
            long count = 0;
            for (; !isOver.get(); count++) {
              workload.step();
            }
            steps[index] = count;
          };
      running.add(new Thread(stepping));
    }
    running.forEach(Thread::start);
    long began = System.nanoTime();
    start.release(threads);
    Thread.sleep(millis);
    isOver.set(true);
    double seconds = (System.nanoTime() - began) / 1e9;
    for (Thread thread : running) {
      thread.join();
    }
    LongSummaryStatistics all = LongStream.of(steps).summaryStatistics();
    return all.getSum() / seconds + " " + all.getMin() / all.getAverage();
  }

  private static Workload reading() {
    Signal<Integer> source = state(1_000);
    List<Signal<Integer>> signals = List.of(source, computed(() -> source.get() + 1));
    return () -> {
      long sum = 0;
      for (int i = 0; i < 100; i++) {
        sum += signals.get(i & 1).get();
      }
      if (sum != 100_050) {
        throw new IllegalStateException("The reads added up to " + sum);
      }
      return sum;
    };
  }

  private Workload writing() {
    Graph graph = this == ONE_GRAPH ? Graph.shared() : Graph.create("separate");
    return graph.batch(() -> Workloads.build("diamond", "Sinew", SINEW, Workloads.MASK));
  }
}
