package dev.sinew.benchmarks;

import dev.sinew.Signals;
import dev.sinew.benchmarks.suite.Median;
import dev.sinew.jdbc.SharedStore;
import dev.sinew.jdbc.StoreJdbc;
import dev.sinew.store.Store;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times a shared store beside a plain JDBC transaction on the same database. The connections of
 * 1,000 stores are counted by a test of {@code sinew-jdbc}.
 */
public final class SharedStores {
  interface Row {
    int count();

    void setCount(int count);
  }

  interface Counter {
    long count();

    void setCount(long count);

    long sentAt();

    void setSentAt(long micros);

    List<Row> rows();

    default void increment() {
      setCount(count() + 1);
    }
  }

  private static final int TURNS = 7;
  private static final int TURN_MILLIS = 500;

  /** Few calls fit in a second, so the JIT takes long to finish. */
  private static final int WARM_UP_MILLIS = 20_000;

  private static final int PINGS = 200;

  private final String url;
  private final List<SharedStore> open = new ArrayList<>();
  private final String prefix = "benchmark " + UUID.randomUUID() + " ";

  private SharedStores(String url) {
    this.url = url;
  }

  /** With a URL and a name as its arguments, it is one of the other JVMs. */
  public static void main(String[] args) throws IOException, SQLException {
    if (args[0].startsWith("jdbc:")) {
      obeyCommands(args[0], args[1]);
      return;
    }
    String url = System.getProperty("database", "");
    if (!url.startsWith("jdbc:")) {
      url =
          "jdbc:sqlite:"
              + Files.createTempDirectory(Path.of(args[1]), "sqlite").resolve("benchmark.db");
    }
    System.out.printf(
        "JDK %s, %s%n%n| Measure | Result | Beside | Ratio |%n|---|--:|--:|--:|%n",
        Runtime.version(), url.split(":", 3)[1]);
    new SharedStores(url).run();
  }

  private Counter keep(String name, int rows) {
    Store<Counter> store =
        Store.of(
            Counter.class,
            counter ->
                counter
                    .rows()
                    .addAll(Stream.generate(() -> Store.create(Row.class)).limit(rows).toList()));
    open.add(StoreJdbc.keep(store, url, prefix + name));
    return store.state();
  }

  private void run() throws IOException, SQLException {
    Counter counter = keep("counter", 1_000);
    try (PlainCounter plain = new PlainCounter(url)) {
      repeat(1, WARM_UP_MILLIS, counter::increment);
      repeat(1, WARM_UP_MILLIS / 4, plain::increment);
      compare(
          "Commits a second of one writer, beside plain JDBC",
          () -> rate(1, counter::increment),
          () -> rate(1, plain::increment));
      compare(
          "The same of 16 threads on one counter, beside as many",
          () -> rate(16, counter::increment),
          () -> rate(16, plain::increment));
      compare(
          "The same, beside one plain writer",
          () -> rate(16, counter::increment),
          () -> rate(1, plain::increment));
    }
    Counter local = Store.of(Counter.class).state();
    compare(
        "A read, ns, beside a plain store's", () -> nanosToRead(counter), () -> nanosToRead(local));
    measureOtherJvms();
    Counter large = keep("large", 1_000_000);
    compare(
        "A write among 1,000,000 objects, us, beside one among 1,000",
        () -> microsToWrite(large),
        () -> microsToWrite(counter));
    open.forEach(SharedStore::close);
  }

  private static void compare(String measure, DoubleSupplier own, DoubleSupplier other) {
    List<double[]> turns = turnsOf(() -> new double[] {own.getAsDouble(), other.getAsDouble()});
    System.out.printf(
        "| %s | %,.0f | %,.0f | %.2f |%n",
        measure,
        Median.of(turns, turn -> turn[0]),
        Median.of(turns, turn -> turn[1]),
        Median.of(turns, turn -> turn[0] / turn[1]));
  }

  /** The first turn is not counted. */
  private static <R> List<R> turnsOf(Supplier<R> turn) {
    var unused = turn.get();
    return Stream.generate(turn).limit(TURNS).toList();
  }

  private static double rate(int threads, Runnable write) {
    long start = System.nanoTime();
    return repeat(threads, TURN_MILLIS, write) * 1e9 / (System.nanoTime() - start);
  }

  private static long repeat(int threads, int millis, Runnable write) {
    LongAdder done = new LongAdder();
    long end = System.nanoTime() + millis * 1_000_000L;
    Runnable loop =
        () -> {
          for (; System.nanoTime() < end; done.increment()) {
            write.run();
          }
        };
    IntStream.range(0, threads)
        .mapToObj(i -> CompletableFuture.runAsync(loop, job -> new Thread(job).start()))
        .toList()
        .forEach(CompletableFuture::join);
    return done.sum();
  }

  private static double microsToWrite(Counter counter) {
    SplittableRandom random = new SplittableRandom();
    return 1e6
        / rate(
            1,
            () ->
                counter
                    .rows()
                    .get(random.nextInt(counter.rows().size()))
                    .setCount(random.nextInt()));
  }

  private static double nanosToRead(Counter counter) {
    long expected = counter.count();
    return 1e6
        / rate(
            1,
            () -> {
              for (int i = 0; i < 1_000; i++) {
                if (counter.count() != expected) {
                  throw new IllegalStateException("The count has changed.");
                }
              }
            });
  }

  /** This JVM opens the store only once the three have written, so that it is no fourth reader. */
  private void measureOtherJvms() throws IOException {
    List<Process> jvms = List.of(start(), start(), start());
    LongAdder returned = new LongAdder();
    returned.add(command(jvms, "increment " + WARM_UP_MILLIS));
    List<Double> rates =
        turnsOf(
            () -> {
              long start = System.nanoTime();
              long commits = command(jvms, "increment " + 2 * TURN_MILLIS);
              returned.add(commits);
              return commits * 1e9 / (System.nanoTime() - start);
            });
    stop(jvms.get(1));
    stop(jvms.get(2));
    Counter counter = keep("jvms", 0);
    if (counter.count() != returned.sum()) {
      throw new IllegalStateException("Increments were lost.");
    }
    System.out.printf(
        "| Commits a second of three JVMs on one counter | %,.0f | | |%n", Median.of(rates));

    Queue<Double> delays = new ConcurrentLinkedQueue<>();
    Signals.watch(counter::sentAt, (sent, old) -> delays.add((microsNow() - sent) / 1e3));
    command(jvms.subList(0, 1), "ping " + PINGS);
    stop(jvms.get(0));
    System.out.printf(
        "| From the start of a write until another JVM sees it, ms | %.1f | | |%n",
        Median.of(delays));
  }

  private Process start() throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            SharedStores.class.getName(),
            url,
            prefix + "jvms")
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static void stop(Process jvm) throws IOException {
    jvm.outputWriter().close();
    jvm.onExit().join();
  }

  /** Has the JVMs do a job at the same time, and returns how many writes they made in all. */
  private static long command(List<Process> jvms, String job) {
    try {
      for (Process jvm : jvms) {
        jvm.outputWriter().append(job).append('\n').flush();
      }
      long writes = 0;
      for (Process jvm : jvms) {
        writes += Long.parseLong(jvm.inputReader().readLine());
      }
      return writes;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Each line is "increment MILLIS" or "ping COUNT", and is answered with the number of writes. */
  private static void obeyCommands(String url, String name) throws IOException {
    Store<Counter> store = Store.of(Counter.class);
    Counter counter = store.state();
    SharedStore shared = StoreJdbc.keep(store, url, name);
    try (shared;
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      for (String job; (job = in.readLine()) != null; ) {
        int amount = Integer.parseInt(job.substring(job.indexOf(' ') + 1));
        System.out.println(
            job.startsWith("ping") ? ping(counter, amount) : repeat(1, amount, counter::increment));
      }
    }
  }

  /** The pauses are uneven, so that the writes do not keep step with the reader's polls. */
  private static long ping(Counter counter, int count) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < count; i++) {
      counter.setSentAt(microsNow());
      LockSupport.parkNanos(random.nextInt(10_000_000, 30_000_000));
    }
    return count;
  }

  private static long microsNow() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }
}
