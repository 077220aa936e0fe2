package dev.sinew.benchmarks.suite;

import static java.util.Objects.requireNonNull;

import dev.sinew.benchmarks.workloads.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks that Sinew and its peers agree, times them in turns, and writes a table and a chart. */
public final class Comparison {
  static final List<String> FOR_SIGNALS =
      List.of("Sinew", "alien-signals", "Preact", "Vaadin", "Compose", "JavaFX");
  static final List<String> FOR_STORES = List.of("Sinew", "Vue", "MobX");
  static final List<String> FOR_LISTS = List.of("Sinew", "JavaFX");

  static final String LIMIT = "The limit";

  private static final int CHECKED_STEPS = 10;

  private final boolean isQuick;
  private final Path scripts;
  private final Results results = new Results();

  /** The workloads of each library, less those that it has failed. */
  private final Map<String, List<String>> entries = new LinkedHashMap<>();

  private Comparison(boolean isQuick, Path scripts, List<String> peers) {
    this.isQuick = isQuick;
    this.scripts = scripts;
    enter(FOR_SIGNALS, Workloads.UPDATES);
    enter(List.of(LIMIT), Workloads.UPDATES);
    enter(FOR_SIGNALS, List.of(Workloads.POLLED, Workloads.CREATING));
    enter(FOR_STORES, Workloads.STORES);
    enter(FOR_LISTS, Workloads.LISTS);
    if (!peers.isEmpty()) {
      if (!entries.keySet().containsAll(peers)) {
        throw new IllegalArgumentException("-Dpeers takes some of " + entries.keySet());
      }
      entries
          .keySet()
          .removeIf(
              library -> !List.of("Sinew", LIMIT).contains(library) && !peers.contains(library));
    }
  }

  /** Takes the folder of the JavaScript sources, the output folder, a mode, and which peers. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path output = Path.of(args[1]);
    Path scripts = output.resolve("js");
    String node = NodeFolder.install(Path.of(args[0]), scripts);
    Comparison comparison =
        new Comparison(
            Boolean.parseBoolean(args[2]),
            scripts,
            args[3].equals("all") ? List.of() : List.of(args[3].split(",", -1)));
    Results results = comparison.run();

    String report =
        "JDK %s, Node %s, %d cores%n%n%s"
            .formatted(
                Runtime.version(),
                node,
                Runtime.getRuntime().availableProcessors(),
                new Report(results).markdown());
    System.out.println(report);
    System.out.println("Wrote " + Files.writeString(output.resolve("speed.md"), report));
    System.out.println(
        "Wrote " + Files.writeString(output.resolve("speed.svg"), Chart.of(results)));
  }

  private void enter(List<String> libraries, List<String> workloads) {
    libraries.forEach(
        library -> entries.computeIfAbsent(library, unused -> new ArrayList<>()).addAll(workloads));
  }

  private Results run() throws IOException {
    for (String library : entries.keySet()) {
      System.err.println("Checking " + library);
      check(library);
    }
    int rounds = isQuick ? 1 : 5;
    for (int round = 1; round <= rounds; round++) {
      System.err.println("Timing, round " + round + " of " + rounds);
      timeInTurns();
    }
    return results;
  }

  /** Sinew goes first, and each peer must give its results. One that fails is left out there. */
  private void check(String library) throws IOException {
    Contender contender = new Contender(library, scripts);
    try {
      for (String workload : List.copyOf(workloadsOf(library))) {
        try {
          int steps = workload.equals(Workloads.CREATING) ? 1 : CHECKED_STEPS;
          double[] answer = contender.ask(isQuick ? 5 : 15, "check", workload, steps);
          results.add("checksum of " + workload, library, answer[0]);
          results.add("runs of " + workload, library, answer[1]);
          if (answer[0] != results.of("checksum of " + workload, "Sinew")) {
            throw disagreement(library, workload);
          }
        } catch (Contender.FailedException failure) {
          if (library.equals("Sinew")) {
            throw new IOException("Sinew failed on " + workload + ".", failure);
          }
          results.fail(workload, library, String.valueOf(failure.getMessage()));
          workloadsOf(library).remove(workload);
          contender.close();
          contender = new Contender(library, scripts);
        }
      }
    } finally {
      contender.close();
    }
  }

  /** A peer is taken to be wrong only if two others have given Sinew's result. */
  private Contender.FailedException disagreement(String library, String workload) {
    String checksum = "checksum of " + workload;
    long agreeing =
        entries.keySet().stream()
            .filter(other -> results.of(checksum, other) == results.of(checksum, "Sinew"))
            .count();
    if (agreeing < 3) {
      throw new IllegalStateException(library + " and Sinew disagree on " + workload + ".");
    }
    return new Contender.FailedException("wrong result");
  }

  /** Short turns share the machine's changes of pace out evenly. Each round has new processes. */
  private void timeInTurns() throws IOException {
    Map<String, Contender> contenders = new LinkedHashMap<>();
    try {
      for (String library : entries.keySet()) {
        contenders.put(library, new Contender(library, scripts));
        warmUp(requireNonNull(contenders.get(library)), workloadsOf(library));
      }
      int turns = isQuick ? 5 : 9;
      for (String workload : workloadsOf("Sinew")) {
        Results ofTurns = new Results();
        for (int turn = 0; turn < turns; turn++) {
          for (var contender : contenders.entrySet()) {
            if (workloadsOf(contender.getKey()).contains(workload)) {
              int millis = workload.equals(Workloads.CREATING) ? 400 : 30;
              double time = contender.getValue().measure("time", workload, millis);
              ofTurns.add(workload, contender.getKey(), time);
            }
          }
        }
        for (String library : contenders.keySet()) {
          if (workloadsOf(library).contains(workload)) {
            // Turn by turn, or the two medians could come from different paces of the machine.
            double ratio = ofTurns.ratio(workload, library);
            results.add(workload, library, ofTurns.of(workload, "Sinew") / ratio);
          }
        }
      }
      for (var contender : contenders.entrySet()) {
        weigh(contender.getKey(), contender.getValue());
      }
      SinewAlone.measure(requireNonNull(contenders.get("Sinew")), results);
    } finally {
      contenders.values().forEach(Contender::close);
    }
  }

  private void weigh(String library, Contender contender) throws IOException {
    if (workloadsOf(library).contains(Workloads.CREATING)) {
      results.add("memory", library, contender.measure("weigh", 30_000, 0));
    }
    if (List.of("Sinew", "alien-signals").contains(library)) {
      results.add("memory after writes", library, contender.measure("weigh", 30_000, 100));
      results.add(
          "memory of a grid", library, contender.measure("weighUsed", "grid 10x5", 500, 1_000));
    }
  }

  private static void warmUp(Contender contender, List<String> workloads) throws IOException {
    for (String workload : workloads) {
      contender.measure("build", workload);
    }
    contender.measure(
        "collect"); // A program's graph is old, and writing to old objects costs more.
    for (int millis : new int[] {20, 150, 300}) {
      for (String workload : workloads) {
        contender.measure("time", workload, millis);
      }
    }
  }

  private List<String> workloadsOf(String library) {
    return requireNonNull(entries.get(library));
  }
}
