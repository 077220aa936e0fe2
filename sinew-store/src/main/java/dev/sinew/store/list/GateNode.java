package dev.sinew.store.list;

import dev.sinew.internal.collection.AggregateNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;

/**
 * Keeps data that has cells in step with a tracked function. Readers track the gate and then a
 * cell, and only the cell ever tells of a change, so one that concerns a few of them reaches only
 * those.
 */
public final class GateNode extends AggregateNode {
  private final String name;
  private final Runnable step;

  /** The step must change the data through the journal, and doubt the cells. */
  public GateNode(Engine engine, String name, Runnable step) {
    super(engine, true, Traits.NONE);
    this.name = name;
    this.step = step;
  }

  @Override
  protected Object update() {
    step.run();
    return this;
  }

  @Override
  public String name() {
    return name;
  }
}
