package dev.sinew.benchmarks.workloads;

import dev.sinew.benchmarks.libraries.Library;
import java.util.List;

/** The workloads by name. */
public final class Workloads {
  /** Values of 20 bits: the JVM boxes them, and they stay small integers in Node. */
  public static final int MASK = 0xF_FFFF;

  public static final List<String> UPDATES =
      List.of(
          "deep chain",
          "wide fan-out",
          "diamond",
          "triangle",
          "multiplexer",
          "repeated reads",
          "switching branches",
          "avoidable work",
          "grid 10x5",
          "grid 10x10, changing",
          "grid 100x15, changing",
          "grid 5x500",
          "grid 1000x5",
          "grid 1000x12, changing",
          "1,000 layers",
          "2,500 layers");

  /** The shapes that most programs have. */
  public static final List<String> SMALL =
      List.of("deep chain", "wide fan-out", "diamond", "avoidable work");

  public static final String POLLED = "grid 100x15, no effect";
  public static final String CREATING = "create and close";
  public static final List<String> STORES =
      List.of("store read", "store read, tracked", "store write", "store write, observed");
  public static final List<String> LISTS = List.of("list of 1,000", "list of 100,000");

  private Workloads() {}

  /** Builds a workload. The name of the library matters only for lists, which it has no say in. */
  public static Workload build(String name, String libraryName, Library library, int mask) {
    Network net = new Network(library, mask);
    return switch (name) {
      case "deep chain" -> Shapes.chain(net);
      case "wide fan-out" -> Shapes.fanOut(net, 50);
      case "diamond" -> Shapes.diamond(net);
      case "triangle" -> Shapes.triangle(net);
      case "multiplexer" -> Shapes.multiplexer(net);
      case "repeated reads" -> Shapes.repeatedReads(net);
      case "switching branches" -> Shapes.switchingBranches(net);
      case "avoidable work" -> Shapes.avoidableWork(net);
      case "grid 10x5" -> new Grid(10, 5, 2, 0).observed(net);
      case "grid 10x10, changing" -> new Grid(10, 10, 6, 4).observed(net);
      case "grid 100x15, changing" -> new Grid(100, 15, 6, 2).observed(net);
      case "grid 5x500" -> new Grid(5, 500, 3, 0).observed(net);
      case "grid 1000x5" -> new Grid(1000, 5, 25, 0).observed(net);
      case "grid 1000x12, changing" -> new Grid(1000, 12, 4, 20).observed(net);
      case "1,000 layers" -> Shapes.layers(net, 1_000);
      case "2,500 layers" -> Shapes.layers(net, 2_500);
      case POLLED -> new Grid(100, 15, 6, 0).polled(net);
      case CREATING -> new Triples(library, 33_334);
      case "store read" -> new Properties().reading();
      case "store read, tracked" -> new Properties().readingTracked();
      case "store write" -> new Properties().writing(false);
      case "store write, observed" -> new Properties().writing(true);
      case "list of 1,000" -> list(libraryName, 1_000);
      case "list of 100,000" -> list(libraryName, 100_000);
      default -> throw new IllegalArgumentException("There is no workload '" + name + "'.");
    };
  }

  /** A fan-out with about this many nodes, all of which each step updates. */
  public static Workload fanOut(Library library, int nodes) {
    return Shapes.fanOut(new Network(library, MASK), nodes / 3);
  }

  private static Workload list(String libraryName, int size) {
    SortedViews views = new SortedViews(size);
    return libraryName.equals("JavaFX") ? views.ofJavaFx() : views.ofSinew();
  }
}
