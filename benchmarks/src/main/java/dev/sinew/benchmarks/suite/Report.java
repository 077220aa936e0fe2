package dev.sinew.benchmarks.suite;

import dev.sinew.benchmarks.workloads.Workloads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results as Markdown tables. */
final class Report {
  private final Results results;
  private final StringBuilder text = new StringBuilder();

  Report(Results results) {
    this.results = results;
  }

  String markdown() {
    headlines();
    ratios();
    List<String> onSignals = new ArrayList<>(Workloads.UPDATES);
    onSignals.addAll(List.of(Workloads.POLLED, Workloads.CREATING));
    times(onSignals, Comparison.FOR_SIGNALS);
    times(Workloads.STORES, Comparison.FOR_STORES);
    times(Workloads.LISTS, Comparison.FOR_LISTS);

    heading("Bytes", Comparison.FOR_SIGNALS);
    row(
        "a state, a computed and an effect",
        Comparison.FOR_SIGNALS.stream().map(library -> whole(results.of("memory", library))));
    heading("Sinew's allocation, with no boxing", List.of("Bytes for a step"));
    for (String workload : Workloads.UPDATES) {
      row(workload, Stream.of(whole(results.of("bytes of " + workload, "Sinew"))));
    }
    return text.toString().strip() + "\n";
  }

  private void headlines() {
    List<String> updates = Workloads.UPDATES;
    String alien = "alien-signals";
    heading("Measure", List.of("Result"));
    headline("Update time over alien-signals', geometric mean", results.meanRatio(updates, alien));
    headline("The same, on the worst workload", most(updates, name -> results.ratio(name, alien)));
    headline("The same, on the small shapes", results.meanRatio(Workloads.SMALL, alien));
    headline(
        "The same, on the worst small shape",
        most(Workloads.SMALL, name -> results.ratio(name, alien)));
    headline("Creating and closing, over alien-signals'", results.ratio(Workloads.CREATING, alien));
    for (String peer : List.of("Vaadin", "Compose")) {
      headline("Update time over " + peer + "'s, geometric mean", results.meanRatio(updates, peer));
    }
    headline("Memory over alien-signals'", results.ratio("memory", alien));
    headline(
        "The same, after 100 writes to each state", results.ratio("memory after writes", alien));
    headline(
        "The same, for the grid 10x5 after 1,000 writes", results.ratio("memory of a grid", alien));
    List<String> settled =
        updates.stream()
            .filter(name -> !name.matches(".*(changing|switching|multiplexer).*"))
            .toList();
    headline(
        "Bytes that the engine allocates for a write through a settled graph",
        most(settled, name -> results.of("bytes of " + name, "Sinew")));
    headline("Time for a node among 1,000,000, over that among 100,000", alone("scale"));
    for (String workload : Workloads.STORES) {
      headline(
          "S" + workload.substring(1) + ", over the faster of Vue and MobX",
          most(List.of("Vue", "MobX"), peer -> results.ratio(workload, peer)));
    }
    headline("Two threads reading an idle graph, over one", alone(Contention.READING.name()));
    headline(
        "Two threads writing to two graphs, over one", alone(Contention.SEPARATE_GRAPHS.name()));
    headline("Eight threads writing to one graph, over one", alone(Contention.ONE_GRAPH.name()));
    row(
        "The least busy of those eight, over a fair share",
        Stream.of(figure(alone("share in " + Contention.ONE_GRAPH))));
    row("The diamond under a trace, over the same without", Stream.of(figure(alone("traced"))));
  }

  private void ratios() {
    heading(
        "Time over alien-signals'",
        List.of("Sinew", "Least and most of the rounds", Comparison.LIMIT));
    Workloads.UPDATES.forEach(workload -> ratio(workload, List.of(workload)));
    ratio("geometric mean", Workloads.UPDATES);
  }

  private void ratio(String name, List<String> workloads) {
    List<Double> rounds = results.ratios(workloads, "Sinew", "alien-signals");
    String spread =
        rounds.isEmpty()
            ? "-"
            : figure(Collections.min(rounds)) + " to " + figure(Collections.max(rounds));
    row(
        name,
        Stream.of(
            figure(Median.of(rounds)),
            spread,
            figure(Median.of(results.ratios(workloads, Comparison.LIMIT, "alien-signals")))));
  }

  private void times(List<String> workloads, List<String> libraries) {
    heading("Nanoseconds for a step", libraries);
    for (String workload : workloads) {
      row(workload, libraries.stream().map(library -> time(workload, library)));
    }
  }

  /** A peer that runs the workload's functions more or less often than Sinew has the factor too. */
  private String time(String workload, String library) {
    double runs = 1 / results.ratio("runs of " + workload, library);
    String note = Math.abs(runs - 1) > 0.05 ? " (" + figure(runs) + "× runs)" : "";
    return results.failure(workload, library).orElse(whole(results.of(workload, library)) + note);
  }

  private double alone(String measure) {
    return results.of(measure, "Sinew");
  }

  private static double most(List<String> names, ToDoubleFunction<String> figure) {
    return names.stream().mapToDouble(figure).max().orElseThrow();
  }

  private void headline(String measure, double result) {
    row(measure, Stream.of(figure(result)));
  }

  private void heading(String first, List<String> others) {
    text.append('\n');
    row(first, others.stream());
    text.append("|---|").append("--:|".repeat(others.size())).append('\n');
  }

  private void row(String first, Stream<String> others) {
    text.append(others.collect(Collectors.joining(" | ", "| " + first + " | ", " |\n")));
  }

  private static String whole(double number) {
    return Double.isNaN(number) ? "-" : String.format(Locale.ROOT, "%,.0f", number);
  }

  static String figure(double number) {
    String format = number >= 10 || number == 0 ? "%,.0f" : number < 0.1 ? "%.3f" : "%.2f";
    return Double.isNaN(number) ? "-" : String.format(Locale.ROOT, format, number);
  }
}
