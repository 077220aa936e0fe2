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
    targets();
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

  private void targets() {
    List<String> updates = Workloads.UPDATES;
    String alien = "alien-signals";
    heading("Measure", List.of("Target", "Result"));
    atMost(
        "Update time over alien-signals', geometric mean", 0.5, results.meanRatio(updates, alien));
    atMost(
        "The same, on the worst workload", 0.8, most(updates, name -> results.ratio(name, alien)));
    atMost("The same, on the small shapes", 0.5, results.meanRatio(Workloads.SMALL, alien));
    atMost(
        "The same, on the worst small shape",
        0.65,
        most(Workloads.SMALL, name -> results.ratio(name, alien)));
    atMost(
        "Creating and closing, over alien-signals'", 0.3, results.ratio(Workloads.CREATING, alien));
    for (String peer : List.of("Vaadin", "Compose")) {
      atMost(
          "Update time over " + peer + "'s, geometric mean",
          0.05,
          results.meanRatio(updates, peer));
    }
    atMost("Memory over alien-signals'", 0.55, results.ratio("memory", alien));
    List<String> settled =
        updates.stream()
            .filter(name -> !name.matches(".*(changing|switching|multiplexer).*"))
            .toList();
    atMost(
        "Bytes that the engine allocates for a write through a settled graph",
        0,
        most(settled, name -> results.of("bytes of " + name, "Sinew")));
    atMost("Time for a node among 1,000,000, over that among 100,000", 2, alone("scale"));
    for (String workload : Workloads.STORES) {
      atMost(
          "S" + workload.substring(1) + ", over the faster of Vue and MobX",
          0.5,
          most(List.of("Vue", "MobX"), peer -> results.ratio(workload, peer)));
    }
    atLeast("Two threads reading an idle graph, over one", 1.7, alone(Contention.READING.name()));
    atLeast(
        "Two threads writing to two graphs, over one",
        1.8,
        alone(Contention.SEPARATE_GRAPHS.name()));
    atLeast(
        "Eight threads writing to one graph, over one", 0.5, alone(Contention.ONE_GRAPH.name()));
    row(
        "The least busy of those eight, over a fair share",
        Stream.of("not starved", figure(alone("share in " + Contention.ONE_GRAPH))));
    row("The diamond under a trace, over the same without", Stream.of("", figure(alone("traced"))));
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
            figure(Results.median(rounds)),
            spread,
            figure(Results.median(results.ratios(workloads, Comparison.LIMIT, "alien-signals")))));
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

  private void atMost(String measure, double target, double result) {
    target(measure, "≤ " + target, result, result > target);
  }

  private void atLeast(String measure, double target, double result) {
    target(measure, "≥ " + target, result, result < target);
  }

  private void target(String measure, String target, double result, boolean isMissed) {
    row(measure, Stream.of(target, figure(result) + (isMissed ? ", missed" : "")));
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
