package dev.sinew.benchmarks.workloads;

import dev.sinew.benchmarks.libraries.Library.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A row of states under rows of computeds, each of which adds up its neighbours in the row before.
 * A step writes one state.
 *
 * @param depth the number of rows, the states included
 * @param changingEvery every so many computeds skip a source that depends on a value, or with 0,
 *     none
 */
record Grid(int width, int depth, int sources, int changingEvery) {
  /** The last row has an effect on each computed. */
  Workload observed(Network net) {
    List<Cell> cells = cells(net);
    lastRow(net, cells).forEach(net::observe);
    return net.writing(cells);
  }

  /** There is no effect, and each step reads the last row in a batch. */
  Workload polled(Network net) {
    List<Cell> cells = cells(net);
    Supplier<Integer>[] leaves = Shapes.array(lastRow(net, cells));
    Workload writing = net.writing(cells);
    long[] sum = {0};
    Runnable writeAndRead =
        () -> {
          sum[0] = writing.step();
          for (Supplier<Integer> leaf : leaves) {
            sum[0] += leaf.get();
          }
        };
    return () -> {
      net.library.batch(writeAndRead);
      return sum[0];
    };
  }

  private List<Cell> cells(Network net) {
    return IntStream.range(0, width).mapToObj(i -> net.library.state(i & net.mask)).toList();
  }

  private List<Supplier<Integer>> lastRow(Network net, List<Cell> cells) {
    List<Supplier<Integer>> row = cells.stream().map(Cell::signal).toList();
    for (int y = 1; y < depth; y++) {
      List<Supplier<Integer>> next = new ArrayList<>();
      for (int x = 0; x < width; x++) {
        List<Supplier<Integer>> inputs = new ArrayList<>();
        for (int i = 0; i < sources; i++) {
          inputs.add(row.get((x + i) % width));
        }
        boolean changes = changingEvery > 0 && (x + y) % changingEvery == 0;
        next.add(changes ? skipping(net, Shapes.array(inputs)) : Shapes.sum(net, inputs));
      }
      for (Supplier<Integer> computed : next) {
        var unused = computed.get(); // Or the first read would nest as deep as the grid.
      }
      row = next;
    }
    return row;
  }

  private static Supplier<Integer> skipping(Network net, Supplier<Integer>[] sources) {
    int mask = net.mask;
    return net.library.computed(
        () -> {
          int sum = sources[0].get();
          int skipped = (sum & 1) == 0 ? 0 : 1 + (sum >> 1) % (sources.length - 1);
          for (int i = 1; i < sources.length; i++) {
            sum += i == skipped ? 0 : sources[i].get();
          }
          return sum & mask;
        },
        sources);
  }
}
