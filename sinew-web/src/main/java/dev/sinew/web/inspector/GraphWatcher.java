package dev.sinew.web.inspector;

import dev.sinew.Graph;
import dev.sinew.Picture;
import dev.sinew.Trace;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import dev.sinew.internal.inspection.DebugInfo;
import dev.sinew.internal.inspection.DebugInfos;
import dev.sinew.internal.inspection.GraphSnapshot;
import dev.sinew.internal.scheduling.Engines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Looks into the inspected graph. It is called from outside every graph, on any thread. */
final class GraphWatcher {
  /** A line in a list of nodes. */
  record Listed(long id, String name, String figure) {}

  /** The first few of those that match a search. */
  record Matches(List<Listed> first, int count) {}

  /** {@code nodes} starts with the chosen node. It is empty if that is gone, or there is none. */
  record Sight(
      List<Picture.Node> nodes,
      List<Listed> busiest,
      List<Listed> slowest,
      List<String> warnings) {}

  private record Ranked(Node node, long id, long figure) {}

  private static final int NEIGHBOURHOOD = 21;
  private static final int RANKED = 6;
  private static final int MATCHES = 30;
  private static final int WARNINGS = 3;

  private final Engine engine;
  private final Trace trace;
  private final List<GraphSnapshot.Parts> included = new CopyOnWriteArrayList<>();

  /** Only the trace's listener writes it. */
  private volatile List<String> warnings = List.of();

  GraphWatcher(Graph graph) {
    engine = graph.batch(Engines::current);
    trace = graph.trace(this::note);
    trace.setStoreReads(false);
  }

  String title() {
    return engine.toString();
  }

  private void note(Trace.Event event) {
    if (event.kind() == Trace.Kind.SLOW_RUN || event.kind() == Trace.Kind.READ_NOTHING) {
      warnings =
          Stream.concat(event.toString().lines().limit(1), warnings.stream())
              .distinct()
              .limit(WARNINGS)
              .toList();
    }
  }

  void include(Object thing) {
    Picture.around(thing, 1); // It checks the thing, and gives the page a node to start at.
    GraphSnapshot.Parts parts = GraphSnapshot.partsOf(thing);
    if (parts.engine() != engine) {
      throw new IllegalArgumentException(
          "This inspector shows "
              + engine
              + ", not "
              + parts.engine()
              + ". Start another for that one.");
    }
    included.add(parts);
  }

  /** Describes a node and its neighbours. With no id, it chooses the busiest node. */
  Sight look(OptionalLong id) {
    return inside(
        () -> {
          List<Ranked> busiest = top(DebugInfo::acts, true);
          List<Ranked> chosen =
              id.isPresent()
                  ? top(info -> info.id == id.getAsLong() ? 1 : 0, false)
                  : busiest.isEmpty() ? top(info -> Long.MAX_VALUE - info.id, false) : busiest;
          return new Sight(
              chosen.isEmpty()
                  ? List.of()
                  : Picture.around(chosen.get(0).node, NEIGHBOURHOOD).nodes(),
              listed(busiest, runs -> String.format(Locale.ROOT, "%,d", runs)),
              listed(
                  top(DebugInfo::longestNanos, true),
                  nanos -> String.format(Locale.ROOT, "%.2f ms", nanos / 1e6)),
              warnings);
        });
  }

  /** Short names come first, since they match best. */
  Matches search(String text) {
    String wanted = text.strip().toLowerCase(Locale.ROOT);
    return inside(
        () -> {
          List<Node> known = new ArrayList<>();
          included.forEach(parts -> known.addAll(parts.nodes().get()));
          DebugInfos.in(engine).forEach((node, info) -> known.add(node));
          Map<Node, String> found = new LinkedHashMap<>();
          for (Node node : GraphSnapshot.around(known, Integer.MAX_VALUE)) {
            String name = GraphSnapshot.label(node);
            if (name.toLowerCase(Locale.ROOT).contains(wanted)) {
              found.put(node, name);
            }
          }
          List<Listed> first =
              found.entrySet().stream()
                  .sorted(
                      Map.Entry.comparingByValue(
                          Comparator.comparingInt(String::length)
                              .thenComparing(Comparator.naturalOrder())))
                  .limit(MATCHES)
                  .map(match -> Picture.around(match.getKey(), 1).nodes().get(0))
                  .map(node -> new Listed(node.id(), node.name(), Labels.of(node.kind())))
                  .toList();
          return new Matches(first, found.size());
        });
  }

  private <R> R inside(Supplier<R> code) {
    return engine.enter(engine, unused -> code.get());
  }

  /** The nodes with the highest figures above zero. */
  private List<Ranked> top(ToLongFunction<DebugInfo> figureOf, boolean observersOnly) {
    Comparator<Ranked> rising =
        Comparator.comparingLong(Ranked::figure).thenComparingLong(ranked -> -ranked.id);
    Queue<Ranked> best = new PriorityQueue<>(rising);
    DebugInfos.in(engine)
        .forEach(
            (node, info) -> {
              long figure = figureOf.applyAsLong(info);
              if (figure > 0 && (!observersOnly || node instanceof Observer)) {
                best.add(new Ranked(node, info.id, figure));
                if (best.size() > RANKED) {
                  best.remove();
                }
              }
            });
    return best.stream().sorted(rising.reversed()).toList();
  }

  private static List<Listed> listed(List<Ranked> ranking, LongFunction<String> format) {
    return ranking.stream()
        .map(each -> new Listed(each.id, GraphSnapshot.label(each.node), format.apply(each.figure)))
        .toList();
  }

  void close() {
    trace.close();
  }
}
