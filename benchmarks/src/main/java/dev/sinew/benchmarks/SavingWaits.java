package dev.sinew.benchmarks;

import dev.sinew.benchmarks.suite.Median;
import dev.sinew.json.StoreFile;
import dev.sinew.json.StoreJson;
import dev.sinew.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;

/** Shows how long a setter waits while a large store is saved again and again. */
public final class SavingWaits {
  interface Row {
    int count();

    void setCount(int count);

    String name();

    void setName(String name);
  }

  interface Table {
    List<Row> rows();
  }

  private static final int ROWS = 100_000;
  private static final int ROUNDS = 7;
  private static final int WRITES = 8_000;

  /** In milliseconds. */
  private record Round(double longest, double p99, int saves) {}

  private SavingWaits() {}

  public static void main(String[] args) throws IOException {
    Store<Table> store = Store.of(Table.class, SavingWaits::fill);
    Path file = Files.createTempDirectory("sinew").resolve("table.json");
    List<Round> alone = new ArrayList<>();
    List<Round> kept = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      alone.add(write(store, file, round));
      Files.deleteIfExists(file);
      StoreFile keeper = StoreJson.keep(store, file);
      keeper.flush();
      kept.add(write(store, file, ROUNDS + round));
      keeper.close();
      requireSaved(store, file);
    }
    System.out.printf(
        "JDK %s, a file of %.1f MB, saved %.0f times in a round%n%n| A setter's wait, ms | No `keep` | With `keep` |%n|---|--:|--:|%n",
        Runtime.version(), Files.size(file) / 1e6, Median.of(kept, Round::saves));
    print("99th percentile", alone, kept, Round::p99);
    print("Longest", alone, kept, Round::longest);

    Files.delete(file);
    Files.delete(file.resolveSibling(""));
  }

  private static void fill(Table table) {
    for (int i = 0; i < ROWS; i++) {
      String name = "The row with the number %d, in a table of many rows".formatted(i);
      table.rows().add(Store.create(Row.class, row -> row.setName(name)));
    }
  }

  /** Writes to a random row about once a millisecond. */
  private static Round write(Store<Table> store, Path file, int seed) throws IOException {
    List<Row> rows = List.copyOf(store.state().rows());
    Random random = new Random(seed);
    List<Double> waits = new ArrayList<>();

    int saves = 0;
    FileTime saved = lastSave(file);
    for (int i = 0; i < WRITES; i++) {
      Row row = rows.get(random.nextInt(ROWS));

      long start = System.nanoTime();
      row.setCount(random.nextInt());
      waits.add((System.nanoTime() - start) / 1e6);

      FileTime now = lastSave(file);
      saves += now.equals(saved) ? 0 : 1;
      saved = now;
      LockSupport.parkNanos(1_000_000);
    }
    waits.sort(null);
    return new Round(waits.get(WRITES - 1), waits.get(WRITES * 99 / 100), saves);
  }

  private static FileTime lastSave(Path file) throws IOException {
    return Files.exists(file) ? Files.getLastModifiedTime(file) : FileTime.fromMillis(0);
  }

  private static void requireSaved(Store<Table> store, Path file) throws IOException {
    Store<Table> loaded = StoreJson.hydrate(Store.of(Table.class), Files.readString(file));
    if (!loaded.data().equals(store.data())) {
      throw new IllegalStateException("The file differs from the store.");
    }
  }

  private static void print(
      String name, List<Round> alone, List<Round> kept, ToDoubleFunction<Round> measure) {
    System.out.printf(
        "| %s | %.2f | %.2f |%n", name, Median.of(alone, measure), Median.of(kept, measure));
  }
}
