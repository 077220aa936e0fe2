package dev.sinew.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.sinew.Signals;
import dev.sinew.benchmarks.suite.Heap;
import dev.sinew.json.StoreJson;
import dev.sinew.store.Store;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows how the cost of a write, and of loading JSON, grows with the size of a store. */
public final class StoreScaling {
  interface Row {
    int count();

    void setCount(int count);

    String name();
  }

  interface Table {
    List<Row> rows();
  }

  private static final int TURNS = 15;
  private static final int WRITES = 200_000;

  private record Load(double millis, double collecting, double allocated, double kept) {}

  private static long seen;

  private StoreScaling() {}

  public static void main(String[] args) {
    System.out.printf(
        "JDK %s%n%n| Measure | Small | Large | Ratio |%n|---|--:|--:|--:|%n", Runtime.version());
    compareLoads();
    compareWrites();
  }

  private static void compareWrites() {
    List<Row> small = observedRows(1_000);
    List<Row> large = observedRows(1_000_000);
    double[] inSmall = new double[TURNS];
    double[] inLarge = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      inSmall[turn] = nanosPerWrite(small);
      inLarge[turn] = nanosPerWrite(large);
    }
    Arrays.sort(inSmall);
    Arrays.sort(inLarge);
    print("A write among 1,000 and 1,000,000 objects, ns", inSmall[TURNS / 2], inLarge[TURNS / 2]);
  }

  /** Four rows from all over a store of the given size, each with an effect. */
  private static List<Row> observedRows(int size) {
    List<Row> all = StoreJson.hydrate(Store.of(Table.class), json(size)).state().rows();
    List<Row> few =
        IntStream.range(1, 5).mapToObj(quarter -> all.get(quarter * size / 4 - 1)).toList();
    few.forEach(row -> Signals.effect(() -> seen += row.count()));
    return few;
  }

  private static double nanosPerWrite(List<Row> rows) {
    seen = 0;
    long start = System.nanoTime();
    for (int i = 1; i <= WRITES; i++) {
      rows.get(i % rows.size()).setCount(-i);
    }
    long nanos = System.nanoTime() - start;
    if (seen != -(long) WRITES * (WRITES + 1) / 2) {
      throw new IllegalStateException("The effects did not see each write once.");
    }
    return (double) nanos / WRITES;
  }

  private static void compareLoads() {
    String smallJson = json(30_000);
    String largeJson = json(300_000);
    List<Load> small = new ArrayList<>();
    List<Load> large = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      small.add(load(smallJson));
      large.add(load(largeJson));
    }
    Load a = median(small);
    Load b = median(large);
    print("Loading 30,000 and 300,000 objects, ms", a.millis, b.millis);
    print(
        "The same, less the collector's pauses", a.millis - a.collecting, b.millis - b.collecting);
    print("The same, MB allocated", a.allocated / 1e6, b.allocated / 1e6);
    print("The same, MB kept", a.kept / 1e6, b.kept / 1e6);
  }

  /**
   * Not the fastest: a short load can fit in a quiet moment of the machine, and a long one cannot.
   */
  private static Load median(List<Load> loads) {
    return loads.stream().sorted(Comparator.comparingDouble(Load::millis)).toList().get(TURNS / 2);
  }

  private static Load load(String json) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long heap = Heap.inUse();
    long allocated = threads.getCurrentThreadAllocatedBytes();
    long collecting = millisCollecting();
    long start = System.nanoTime();
    Store<Table> store = StoreJson.hydrate(Store.of(Table.class), json);
    try {
      return new Load(
          (System.nanoTime() - start) / 1e6,
          (double) (millisCollecting() - collecting),
          (double) (threads.getCurrentThreadAllocatedBytes() - allocated),
          (double) (Heap.inUse() - heap));
    } finally {
      Reference.reachabilityFence(store);
    }
  }

  private static long millisCollecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  private static String json(int rows) {
    return IntStream.range(0, rows)
        .mapToObj(
            i -> "{\"count\":" + (1_000_000 + i) + ",\"name\":\"row " + (1_000_000 + i) + "\"}")
        .collect(Collectors.joining(",", "{\"rows\":[", "]}"));
  }

  private static void print(String measure, double small, double large) {
    System.out.printf("| %s | %.1f | %.1f | %.2f |%n", measure, small, large, large / small);
  }
}
