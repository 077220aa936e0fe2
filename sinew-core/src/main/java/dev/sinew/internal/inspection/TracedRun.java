package dev.sinew.internal.inspection;

import dev.sinew.internal.collection.AggregateNode;
import dev.sinew.internal.collection.MemberNode;
import dev.sinew.internal.collection.Members;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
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
  static final int MOST_CAUSES = 16;

  final Observer observer;
  final TraceStep.Subject subject;
  final @Nullable TracedRun outer;
  final boolean isFirst;

  /** The time that nested runs took. */
  long nestedNanos;

  private final Tracer tracer;
  private final long number;
  private final Map<Node, Long> versions = new HashMap<>();
  private final Set<TraceStep> causes = new LinkedHashSet<>();

  /** The last of this run's reads that has been looked at. */
  private @Nullable Edge examined;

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

  /** An aggregate has no edges to its members, so their runs are taken for its causes. */
  void nested(Observer inner, TraceStep run) {
    if (inner instanceof MemberNode && observer instanceof AggregateNode && !run.causes.isEmpty()) {
      add(run);
    }
  }

  /** Those that the reads so far have shown. */
  List<TraceStep> causes() {
    Edge edge = examined == null ? observer.firstSource : examined.nextSource;
    for (; edge != null && examined != observer.cursor; edge = edge.nextSource) {
      examine(edge);
      examined = edge;
    }
    return List.copyOf(causes);
  }

  /** For when the run is over. */
  List<TraceStep> allCauses() {
    for (Edge edge = observer.firstSource; edge != null; edge = edge.nextSource) {
      examine(edge);
    }
    return List.copyOf(causes);
  }

  private void examine(Edge edge) {
    Long before = versions.get(edge.source);
    if (before != null && before != edge.source.version) {
      addChangeOf(edge.source);
    }
  }

  private void addChangeOf(Node source) {
    if (!(source instanceof Members)) {
      tracer.changesOf(source).forEach(this::add);
    }
  }

  /** What the run itself brought about is not a cause of it. */
  private void add(TraceStep cause) {
    if (cause.since < number && causes.size() < MOST_CAUSES) {
      causes.add(cause);
    }
  }
}
