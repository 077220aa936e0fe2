package dev.sinew;

import dev.sinew.internal.Closing;
import dev.sinew.internal.EffectNode;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Lane;
import dev.sinew.internal.Traits;
import org.jspecify.annotations.Nullable;

/** The engine's effect under its public type. A subclass, not a wrapper, to save an object. */
final class RunningEffect extends EffectNode implements Effect {
  private RunningEffect(Engine engine, Traits traits, Runnable body, @Nullable Lane lane) {
    super(engine, traits, body, lane);
  }

  /** Makes an effect in the current owner. Unless it is to run now, its lane has the first run. */
  static Effect of(
      Engine engine, Traits traits, Runnable body, @Nullable Lane lane, boolean runNow) {
    RunningEffect effect = new RunningEffect(engine, traits, body, lane);
    effect.start(runNow);
    return effect;
  }

  /** Whether this thread may make the first run of an effect that inherits the lane. */
  static boolean mayRunHere(@Nullable Lane lane) {
    return lane == null
        || lane.isOpen()
        || (lane.executor() instanceof Scheduler scheduler && scheduler.isCurrent());
  }

  @Override
  public void close() {
    Closing.closeFromAnywhere(this);
  }
}
