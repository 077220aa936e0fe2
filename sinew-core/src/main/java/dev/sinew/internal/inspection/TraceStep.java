package dev.sinew.internal.inspection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a trace saw. It refers to no node and no value, so it keeps none alive and gives
 * none away. It is immutable, and made after its causes, which therefore form no ring.
 */
public final class TraceStep {
  /** What happened. */
  public enum What {
    WRITTEN,
    WRITTEN_EQUAL,
    ROLLED_BACK,
    READ,
    /** A change that was made before the trace began, or while nothing observed the data. */
    CHANGED_UNSEEN,
    /** A run that is still under way, as the cause of what it writes. */
    RUNNING,
    RAN,
    RAN_FIRST,
    RAN_EQUAL,
    FAILED,
    SKIPPED,
    SLOW,
    READ_NOTHING
  }

  /** A node or a place in a store: its label, and how a message speaks of it. */
  public record Subject(String name, String description, boolean isEffect) {}

  public final What what;
  public final Subject subject;
  public final @Nullable StackTraceElement location;
  public final String thread = Thread.currentThread().getName();
  public final long nanos;
  public final List<TraceStep> causes;

  /** Its place among the steps of its graph. */
  final long number;

  /** The number of the oldest change that directly led here. */
  final long since;

  /** The most writes on any path of causes. */
  final int writes;

  TraceStep(
      What what,
      Subject subject,
      @Nullable StackTraceElement location,
      long nanos,
      List<TraceStep> causes,
      long number) {
    this.what = what;
    this.subject = subject;
    this.location = location;
    this.nanos = nanos;
    this.causes = List.copyOf(causes);
    this.number = number;
    long oldest = what == What.CHANGED_UNSEEN ? 0 : number;
    int most = 0;
    for (TraceStep cause : causes) {
      oldest = Math.min(oldest, cause.since);
      most = Math.max(most, cause.writes);
    }
    since = what == What.WRITTEN ? number : oldest;
    writes = what == What.WRITTEN ? most + 1 : most;
  }
}
