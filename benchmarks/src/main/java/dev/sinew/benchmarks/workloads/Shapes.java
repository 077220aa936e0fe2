package dev.sinew.benchmarks.workloads;

import dev.sinew.benchmarks.libraries.Library;
import dev.sinew.benchmarks.libraries.Library.Cell;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small graphs that each stress one part of an engine. */
final class Shapes {
  private Shapes() {}

  /** 50 computeds in a row, and an effect. */
  static Workload chain(Network net) {
    Cell head = net.library.state(0);
    Supplier<Integer> last = head.signal();
    for (int i = 0; i < 50; i++) {
      last = plus(net, last, 1);
    }
    net.observe(last);
    return net.writing(List.of(head));
  }

  /** Branches from one state, each of two computeds and an effect. */
  static Workload fanOut(Network net, int branches) {
    Cell head = net.library.state(0);
    for (int i = 0; i < branches; i++) {
      net.observe(plus(net, plus(net, head.signal(), i), 1));
    }
    return net.writing(List.of(head));
  }

  /** Five computeds of one state, their sum, and an effect. */
  static Workload diamond(Network net) {
    Cell head = net.library.state(0);
    net.observe(sum(net, Stream.generate(() -> plus(net, head.signal(), 1)).limit(5).toList()));
    return net.writing(List.of(head));
  }

  /** A chain of ten, the sum of all its links, and an effect. */
  static Workload triangle(Network net) {
    Cell head = net.library.state(0);
    net.observe(
        sum(net, Stream.iterate(head.signal(), link -> plus(net, link, 1)).limit(10).toList()));
    return net.writing(List.of(head));
  }

  /** 100 states go into one array, and 100 observed branches each take an element out again. */
  static Workload multiplexer(Network net) {
    List<Cell> cells = Stream.generate(() -> net.library.state(0)).limit(100).toList();
    Supplier<Integer>[] inputs = array(cells.stream().map(Cell::signal).toList());
    Supplier<int[]> all =
        net.library.computedObject(
            () -> {
              int[] values = new int[inputs.length];
              for (int i = 0; i < values.length; i++) {
                values[i] = inputs[i].get();
              }
              return values;
            },
            inputs);
    for (int i = 0; i < inputs.length; i++) {
      int index = i;
      net.observe(plus(net, net.library.computed(() -> all.get()[index], all), 1));
    }
    return net.writing(cells);
  }

  /** A computed that reads one state 30 times, and an effect. */
  static Workload repeatedReads(Network net) {
    Cell head = net.library.state(0);
    Supplier<Integer> source = head.signal();
    int mask = net.mask;
    net.observe(
        net.library.computed(
            () -> {
              int sum = 0;
              for (int i = 0; i < 30; i++) {
                sum += source.get();
              }
              return sum & mask;
            },
            source));
    return net.writing(List.of(head));
  }

  /** A computed that reads one of two others 20 times, and the other one after each write. */
  static Workload switchingBranches(Network net) {
    Cell head = net.library.state(0);
    Supplier<Integer> source = head.signal();
    int mask = net.mask;
    Supplier<Integer> doubled = net.library.computed(() -> (source.get() * 2) & mask, source);
    Supplier<Integer> inverse = net.library.computed(() -> -source.get() & mask, source);
    net.observe(
        net.library.computed(
            () -> {
              int sum = 0;
              for (int i = 0; i < 20; i++) {
                sum += (source.get() & 1) == 1 ? doubled.get() : inverse.get();
              }
              return sum & mask;
            },
            source,
            doubled,
            inverse));
    return net.writing(List.of(head));
  }

  /** A chain of five whose second link changes on one write in 1,024, so the rest need not run. */
  static Workload avoidableWork(Network net) {
    Cell head = net.library.state(0);
    Supplier<Integer> first = plus(net, head.signal(), 1);
    Supplier<Integer> coarse = net.library.computed(() -> first.get() >> 10, first);
    net.observe(plus(net, plus(net, plus(net, coarse, 1), 2), 3));
    return net.writing(List.of(head));
  }

  /** Layers of four observed cells, each made from the layer before. A step writes all four. */
  static Workload layers(Network net, int count) {
    Library library = net.library;
    int mask = net.mask;
    List<Cell> cells = IntStream.rangeClosed(1, 4).mapToObj(library::state).toList();
    List<Supplier<Integer>> layer = cells.stream().map(Cell::signal).toList();
    for (int i = 0; i < count; i++) {
      Supplier<Integer> a = layer.get(0);
      Supplier<Integer> b = layer.get(1);
      Supplier<Integer> c = layer.get(2);
      Supplier<Integer> d = layer.get(3);
      layer =
          List.of(
              library.computed(() -> b.get() & mask, b),
              library.computed(() -> (a.get() - c.get()) & mask, a, c),
              library.computed(() -> (b.get() + d.get()) & mask, b, d),
              library.computed(() -> c.get() & mask, c));
      layer.forEach(net::observe);
    }
    return net.writingAll(cells);
  }

  private static Supplier<Integer> plus(Network net, Supplier<Integer> source, int amount) {
    int mask = net.mask;
    return net.library.computed(() -> (source.get() + amount) & mask, source);
  }

  static Supplier<Integer> sum(Network net, List<Supplier<Integer>> signals) {
    Supplier<Integer>[] sources = array(signals);
    int mask = net.mask;
    return net.library.computed(
        () -> {
          int sum = 0;
          for (Supplier<Integer> source : sources) {
            sum += source.get();
          }
          return sum & mask;
        },
        sources);
  }

  @SuppressWarnings("unchecked") // Nothing else is ever put in it.
  static Supplier<Integer>[] array(List<Supplier<Integer>> signals) {
    return (Supplier<Integer>[]) signals.toArray(new Supplier<?>[0]);
  }
}
