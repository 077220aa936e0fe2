package dev.sinew.internal.graph;

import org.jspecify.annotations.Nullable;

/** What only an effect that has a scheduler or writes states needs. The others stay small. */
public final class EffectExtras implements Runnable {
  /** The effect's own. This takes its place, which spares every effect a field. */
  @Nullable Runnable body;

  /** Where it reruns. Null for the writer's thread. */
  @Nullable EffectQueue queue;

  /** The scheduler queue that it waits in: its own, or the one that a stale owner waits in. */
  public @Nullable EffectQueue parkedIn;

  /** Runs that changed a state, in the flush with {@link #flushNumber}. */
  int writingRuns;

  long flushNumber;

  /** The state that queued the effect, noted only when it is close to the limit. */
  @Nullable Node cause;

  int writingRunsIn(Flush flush) {
    return flushNumber == flush.number ? writingRuns : 0;
  }

  @Override
  public void run() {
    if (body != null) {
      body.run();
    }
  }
}
