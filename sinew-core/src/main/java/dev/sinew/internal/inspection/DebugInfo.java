package dev.sinew.internal.inspection;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What inspection knows of a node. It must not refer to the node, which is its weak key. Only from
 * inside.
 */
public final class DebugInfo {
  public final long id;

  /** What gave the node its present version. */
  List<TraceStep> changes = List.of();

  /** The latest write or run. */
  @Nullable TraceStep act;

  /** The latest step of any kind. */
  @Nullable TraceStep last;

  /** Where an effect was made, if that was during a trace. */
  @Nullable StackTraceElement madeAt;

  /** Whether an effect was made by no line of the user's, as those of a page's directives are. */
  boolean isSinews;

  private long acts;
  private long longestNanos;

  DebugInfo(long id) {
    this.id = id;
  }

  /** The writes or runs that were traced. */
  public long acts() {
    return acts;
  }

  /** The longest traced run, less the runs nested in it. */
  public long longestNanos() {
    return longestNanos;
  }

  /** The latest write or run, and then anything that has come after it. */
  public List<TraceStep> latest() {
    return Stream.of(act, last).filter(Objects::nonNull).distinct().toList();
  }

  void acted(TraceStep step, long ownNanos) {
    act = step;
    last = step;
    acts++;
    longestNanos = Math.max(longestNanos, ownNanos);
  }

  void forgetTrace() {
    changes = List.of();
    act = null;
    last = null;
    acts = 0;
    longestNanos = 0;
  }
}
