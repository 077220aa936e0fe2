package dev.sinew.jdbc;

import dev.sinew.store.Store;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The model of {@link CrashTest}, whose result depends on the order of its actions, and one of its
 * JVMs.
 */
interface Ledger {
  List<Long> calls();

  List<Integer> seats();

  Map<Integer, Long> balances();

  default void perform(long call) {
    calls().add(call);
    Random random = new Random(call * 31 + calls().size());
    int seat = random.nextInt(12);
    if (!seats().remove((Integer) seat) && seats().size() < 6) {
      seats().add(random.nextInt(seats().size() + 1), seat);
    }
    balances().merge(random.nextInt(4), call, (before, more) -> before * 31 + more);
  }

  /**
   * Writes on two threads until it is told to stop, and prints each outcome. Then prints its data
   * when asked.
   */
  static void main(String[] args) throws Exception {
    Store<Ledger> store = Store.of(Ledger.class);
    SharedStore shared =
        retrying(
            () ->
                StoreJdbc.keep(
                    store,
                    args[0],
                    "board",
                    JdbcOptions.defaults().timeout(Duration.ofMillis(1500)).compactingAfter(4000)));
    AtomicBoolean isOver = new AtomicBoolean();
    AtomicInteger calls = new AtomicInteger();
    Runnable writing =
        () -> {
          while (!isOver.get()) {
            long call = Long.parseLong(args[1]) * 1_000_000 + calls.incrementAndGet();
            try {
              store.state().perform(call);
              System.out.println("returned " + call);
            } catch (SharedStoreException failure) {
              System.out.println((failure.isOutcomeUnknown() ? "unknown " : "failed ") + call);
            }
          }
        };
    List<Thread> writers = List.of(new Thread(writing), new Thread(writing));
    writers.forEach(Thread::start);
    BufferedReader commands =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    commands.readLine();
    isOver.set(true);
    for (Thread writer : writers) {
      writer.join();
    }
    System.out.println("stopped -");
    commands.readLine();
    System.out.println(
        "data "
            + retrying(
                () -> {
                  shared.refresh();
                  return store.data();
                }));
  }

  private static <R> R retrying(Supplier<R> call) {
    for (long end = System.nanoTime() + 60_000_000_000L; ; ) {
      try {
        return call.get();
      } catch (SharedStoreException away) {
        if (System.nanoTime() > end) {
          throw away;
        }
        LockSupport.parkNanos(100_000_000);
      }
    }
  }
}
