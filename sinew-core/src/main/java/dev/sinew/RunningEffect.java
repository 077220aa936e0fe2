package dev.sinew;

import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import org.jspecify.annotations.Nullable;

/** The engine's effect under its public type. A subclass, not a wrapper, to save an object. */
final class RunningEffect extends EffectNode implements Effect {
  private RunningEffect(Engine engine, Traits traits, Runnable body, @Nullable EffectQueue queue) {
    super(engine, traits, body, queue);
  }

  /**
   * Makes an effect in the current owner. Unless it is to run now, its scheduler queue has the
   * first run.
   */
  static Effect of(
      Engine engine, Traits traits, Runnable body, @Nullable EffectQueue queue, boolean runNow) {
    RunningEffect effect = new RunningEffect(engine, traits, body, queue);
    effect.start(runNow);
    return effect;
  }

  /** Whether this thread may make the first run of an effect that inherits the scheduler queue. */
  static boolean mayRunHere(@Nullable EffectQueue queue) {
    return queue == null
        || queue.isOpen()
        || (queue.executor() instanceof Scheduler scheduler && scheduler.isCurrent());
  }

  @Override
  public void close() {
    Closing.closeFromAnywhere(this);
  }
}
