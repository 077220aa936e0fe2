package dev.sinew.internal.graph;

import java.util.concurrent.Executor;

/**
 * Where the flush leaves an effect that must run on a scheduler. {@link Scheduling} makes these.
 */
public interface EffectQueue {
  /** Safe from any thread. */
  Executor executor();

  /** Whether this thread is running this queue's effects. Safe from any thread. */
  boolean isOpen();

  /** Takes an effect that is new, or first in the flush's queue. It stays queued while here. */
  void park(EffectNode effect);

  /** Asks an executor again that has refused. Returns false once there is no point in that. */
  boolean retry();
}
