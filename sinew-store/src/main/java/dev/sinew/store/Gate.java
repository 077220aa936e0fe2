package dev.sinew.store;

import dev.sinew.internal.Engine;
import dev.sinew.internal.GatherNode;

/**
 * Keeps data that has cells in step with a tracked function. Readers track the gate and then a
 * cell, and only the cell ever tells of a change, so one that concerns a few of them reaches only
 * those.
 */
final class Gate extends GatherNode {
  private final String name;
  private final Runnable step;

  /** The step must change the data through the journal, and doubt the cells. */
  Gate(Engine engine, String name, Runnable step) {
    super(engine, true);
    this.name = name;
    this.step = step;
  }

  @Override
  protected Object update() {
    step.run();
    return this;
  }

  @Override
  protected String name() {
    return name;
  }
}
