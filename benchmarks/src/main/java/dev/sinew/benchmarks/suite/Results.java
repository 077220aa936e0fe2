package dev.sinew.benchmarks.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a run has found, by measure and library. */
final class Results {
  private record Key(String measure, String library) {}

  private final Map<Key, List<Double>> samples = new HashMap<>();
  private final Map<Key, String> failures = new HashMap<>();

  void add(String measure, String library, double sample) {
    samples.computeIfAbsent(new Key(measure, library), unused -> new ArrayList<>()).add(sample);
  }

  void fail(String measure, String library, String reason) {
    failures.put(new Key(measure, library), reason);
  }

  Optional<String> failure(String measure, String library) {
    return Optional.ofNullable(failures.get(new Key(measure, library)));
  }

  /** The median of the samples, of which each process gives one. NaN if there is none. */
  double of(String measure, String library) {
    List<Double> sorted =
        samples.getOrDefault(new Key(measure, library), List.of()).stream().sorted().toList();
    int size = sorted.size();
    return size == 0 ? Double.NaN : (sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2;
  }

  /** Sinew's figure over the peer's. */
  double ratio(String measure, String peer) {
    return of(measure, "Sinew") / of(measure, peer);
  }

  /** Over those of the workloads that the peer can run. */
  double meanRatio(List<String> workloads, String peer) {
    return Math.exp(
        workloads.stream()
            .mapToDouble(workload -> Math.log(ratio(workload, peer)))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }
}
