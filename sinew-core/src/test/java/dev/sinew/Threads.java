package dev.sinew;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.internal.graph.Failures;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Starts threads for tests, and waits for them with a deadline so that a hang is a failure. */
final class Threads {
  private static final long DEADLINE_SECONDS = 60;

  private Threads() {}

  static <T> Future<T> start(String name, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Runs the work on a new thread, which has the default stack size, and gives its outcome. */
  static <T> T run(Callable<T> work) {
    return join(start("other", work));
  }

  /** Runs the work on several threads that start together. Each is given its number. */
  static void race(int count, IntConsumer work) {
    CyclicBarrier start = new CyclicBarrier(count);
    IntStream.range(0, count)
        .mapToObj(
            i ->
                start(
                    "racer-" + i,
                    () -> {
                      start.await();
                      work.accept(i);
                      return null;
                    }))
        .toList()
        .forEach(Threads::join);
  }

  static <T> T join(Future<T> future) {
    try {
      return future.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw Failures.rethrow(e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(DEADLINE_SECONDS, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** For what has no latch to offer, such as a thread's state or the garbage collector. */
  static void awaitThat(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left").isPositive();
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Keeps another thread in a batch of the graph, after running {@code first}, until told. */
  static Hold hold(Graph graph, Runnable first) {
    CountDownLatch inside = new CountDownLatch(1);
    CountDownLatch leave = new CountDownLatch(1);
    Future<?> holder =
        start(
            "holder",
            () ->
                graph.batch(
                    () -> {
                      first.run();
                      inside.countDown();
                      await(leave);
                      return null;
                    }));
    await(inside);
    return () -> {
      leave.countDown();
      join(holder);
    };
  }

  interface Hold {
    void release();
  }
}
