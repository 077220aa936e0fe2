package dev.sinew.benchmarks.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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

  private List<Double> samples(String measure, String library) {
    return samples.getOrDefault(new Key(measure, library), List.of());
  }

  /** The median of the samples, of which each process gives one. */
  double of(String measure, String library) {
    return Median.of(samples(measure, library));
  }

  /** Sinew's figure over the peer's. */
  double ratio(String measure, String peer) {
    return meanRatio(List.of(measure), peer);
  }

  double meanRatio(List<String> measures, String peer) {
    return Median.of(ratios(measures, "Sinew", peer));
  }

  /**
   * For each round, the geometric mean of one library's figure over another's, where both have one.
   */
  List<Double> ratios(List<String> measures, String library, String peer) {
    List<String> shared =
        measures.stream()
            .filter(each -> !samples(each, library).isEmpty() && !samples(each, peer).isEmpty())
            .toList();
    return IntStream.range(0, shared.isEmpty() ? 0 : samples(shared.get(0), peer).size())
        .mapToObj(
            round ->
                Math.exp(
                    shared.stream()
                        .mapToDouble(
                            each ->
                                Math.log(
                                    samples(each, library).get(round)
                                        / samples(each, peer).get(round)))
                        .average()
                        .orElseThrow()))
        .toList();
  }
}
