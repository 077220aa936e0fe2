package dev.sinew.internal;

import org.jspecify.annotations.Nullable;

/** What only an effect that has a scheduler or writes states needs. The others stay small. */
final class EffectExtras {
  /** Where it reruns. Null for the writer's thread. */
  @Nullable Lane lane;

  /** The lane that it waits in: its own, or the one that a stale owner waits in. */
  @Nullable Lane parkedIn;

  /** Runs that changed a state, in the flush with {@link #flushNumber}. */
  int writingRuns;

  long flushNumber;

  /** The state that queued the effect, noted only when it is close to the limit. */
  @Nullable Node cause;

  int writingRunsIn(Flush flush) {
    return flushNumber == flush.number ? writingRuns : 0;
  }
}
