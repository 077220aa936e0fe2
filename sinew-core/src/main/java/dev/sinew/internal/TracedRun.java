package dev.sinew.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run under a trace, which works out what caused it. The check stops at the first source that has
 * changed, so the others show only at the end: they are the sources whose versions have moved on.
 */
final class TracedRun {
  private static final int MOST_CAUSES = 16;

  final Observer observer;
  final Step.Subject subject;
  final @Nullable TracedRun outer;
  final boolean isFirst;

  /** The time that nested runs took. */
  long nestedNanos;

  private final Tracer tracer;
  private final long number;
  private final Map<Node, Long> versions = new HashMap<>();
  private final Set<Step> causes = new LinkedHashSet<>();

  TracedRun(Tracer tracer, Observer observer, @Nullable TracedRun outer) {
    this.tracer = tracer;
    this.observer = observer;
    this.outer = outer;
    subject = tracer.subject(observer);
    isFirst = observer.runs() == 0;
    number = tracer.nextNumber();
    for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
      versions.put(edge.source, edge.version);
      if (edge.version != edge.source.version) {
        addChangeOf(edge.source);
      }
    }
  }

  /** A gather has no edges to its members, so their runs are taken for its causes. */
  void nested(Observer inner, Step run) {
    if (inner instanceof MemberNode && observer instanceof GatherNode && !run.causes.isEmpty()) {
      add(run);
    }
  }

  /** Those that are known so far. */
  List<Step> causes() {
    return List.copyOf(causes);
  }

  /** For when the run is over. */
  List<Step> allCauses() {
    for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
      Long before = versions.get(edge.source);
      if (before != null && before != edge.version) {
        addChangeOf(edge.source);
      }
    }
    return causes();
  }

  private void addChangeOf(Node source) {
    if (!(source instanceof Members)) {
      add(tracer.changeOf(source));
    }
  }

  /** What the run itself brought about is not a cause of it. */
  private void add(Step cause) {
    if (cause.since < number && causes.size() < MOST_CAUSES) {
      causes.add(cause);
    }
  }
}
